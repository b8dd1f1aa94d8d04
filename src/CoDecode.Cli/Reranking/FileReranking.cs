using System.Threading.Channels;
using CoDecode.Decoding;
using CoDecode.Reranking;
using CoDecode.Reranking.Lists;
using CoDecode.Treebanks;

namespace CoDecode.Cli.Reranking;

internal enum RerankedOutput
{
    Brackets,
    NBest,
}

/// <summary>Reranks a stream of lists. A batch is what has been read so far, so a lone list never waits for more.</summary>
internal sealed class FileReranking(Reranker reranker, RerankedOutput format, int threads)
{
    /// <summary>The cost of a network's pass grows with the square of the length, and its memory too.</summary>
    private const int MaxWords = 1000;

    private const int BatchLists = 24;

    private readonly HashSet<string> _labels = [.. reranker.Summary.Labels];
    private readonly HashSet<string> _warnings = [];
    private int _lists;
    private int _changed;

    public bool HadFaults { get; private set; }

    public void Run(IEnumerable<ListEntry> entries, TextWriter output)
    {
        var waiting = Channel.CreateBounded<ListEntry>(2 * threads * BatchLists);
        var reading = Task.Factory.StartNew(() => Read(entries, waiting.Writer), TaskCreationOptions.LongRunning);
        while (waiting.Reader.WaitToReadAsync().AsTask().GetAwaiter().GetResult())
        {
            List<ListEntry> round = [];
            while (round.Count < threads * BatchLists && waiting.Reader.TryRead(out var entry))
            {
                round.Add(entry);
            }

            var lists = round.Select(Admit).ToList().Chunk(BatchLists).AsParallel().AsOrdered()
                .WithDegreeOfParallelism(Math.Min(threads, 512)).SelectMany(reranker.Rerank);
            foreach (var (entry, list) in round.Zip(lists.ToList()))
            {
                Write(entry, list is [] ? entry.Trees : list, output);
            }

            output.Flush();
        }

        reading.GetAwaiter().GetResult();
        Terminal.Note($"reranking changed the first tree in {_changed:N0} of {_lists:N0} lists");
    }

    private static void Read(IEnumerable<ListEntry> entries, ChannelWriter<ListEntry> waiting)
    {
        try
        {
            foreach (var entry in entries)
            {
                waiting.WriteAsync(entry).AsTask().GetAwaiter().GetResult();
            }
        }
        finally
        {
            waiting.Complete();
        }
    }

    /// <summary>The trees to rerank, which are none if the sentence is too long.</summary>
    private IReadOnlyList<ScoredTree> Admit(ListEntry entry)
    {
        if (entry.Words.Count > MaxWords)
        {
            HadFaults = true;
            Terminal.Note($"error: {entry.File}: line {entry.Line}: over {MaxWords:N0} words, so the list keeps its order");
            return [];
        }

        if (entry.Trees is [{ Tree.Constituents: [_, ..] phrases } first, ..])
        {
            WarnIf(
                reranker.UsesConfidences && first.Confidences.Count == 0,
                $"{entry.File} has no confidences, which this reranker gains from; 'parse --output json' writes them");
            WarnIf(
                2 * phrases.Count(phrase => !_labels.Contains(phrase.Label)) > Math.Max(phrases.Count, 4),
                $"{entry.File} has labels that this reranker never saw; it may be for another treebank");
        }

        return [.. entry.Trees.Take(reranker.Summary.ListSize)];
    }

    private void WarnIf(bool condition, string warning)
    {
        if (condition && _warnings.Add(warning))
        {
            Terminal.Note($"warning: {warning}");
        }
    }

    private void Write(ListEntry entry, IReadOnlyList<ScoredTree> list, TextWriter output)
    {
        _lists += list.Count == 0 ? 0 : 1;
        _changed += list.Count == 0 || ReferenceEquals(list[0].Tree, entry.Trees[0].Tree) ? 0 : 1;
        if (format == RerankedOutput.NBest)
        {
            var failed = list.Count == 0 && entry.Words.Count > 0;
            ListWriter.Write(failed ? [new ScoredTree(entry.Placeholder(), float.NegativeInfinity, [])] : list, output);
        }
        else
        {
            output.WriteLine(list.Count > 0 ? BracketWriter.Write(list[0].Tree, features: true)
                : entry.IsBlank ? ""
                : ListWriter.Failure([entry]));
        }
    }
}
