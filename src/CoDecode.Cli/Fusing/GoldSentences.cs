using System.Text;
using CoDecode.Reranking.Lists;
using CoDecode.Treebanks;
using CoDecode.Treebanks.Scoring;

namespace CoDecode.Cli.Fusing;

/// <summary>The gold trees to tune on, read as 'eval' reads them.</summary>
internal sealed class GoldSentences(string path, Encoding? encoding)
{
    private const string EmptyElement = "-NONE-";

    /// <summary>Each gold sentence with each file's entry for it.</summary>
    /// <exception cref="BadInputException">A gold tree is malformed, or the files do not line up.</exception>
    public IEnumerable<(Bracketing Gold, ListEntry[] Entries)> Pair(
        AlignedLists reader, IEnumerable<(string Name, IEnumerable<ListEntry> Entries)> sources)
    {
        var file = BracketingFile.Read(path, encoding, Terminal.Note);
        var gold = file.Sentences.Where(sentence => !sentence.IsBlank).ToList();
        var fault = gold is [] ? $"{file.Name}: there are no trees" : gold.Find(sentence => sentence.Fault is not null)?.Fault;
        if (fault is not null)
        {
            throw new BadInputException(fault);
        }

        return reader.Read([.. sources, (file.Name, gold.Select(AsEntry))]).Select((entries, i) => (gold[i], entries[..^1]));
    }

    private static ListEntry AsEntry(Bracketing gold) =>
        new(gold.File, gold.Line, [], [.. gold.Tokens.Where(token => token.Tag != EmptyElement).Select(token => token.Word)]);
}
