using CoDecode.Client;
using CoDecode.Decoding;
using CoDecode.Server.Pipeline;
using CoDecode.Server.Wire;
using V1 = CoDecode.Protocol.V1;

namespace CoDecode.Server.Tests;

/// <summary>Members, sentences and ways to run them.</summary>
internal static class Samples
{
    public static readonly TimeSpan Timeout = TimeSpan.FromMinutes(1);

    public static IMember[] Members(int count) => [.. Enumerable.Range(0, count).Select(m => new RandomMember($"m{m}", m + 1))];

    public static SentenceInput[] Sentences(int count, int longest = 14)
    {
        var random = new Random(7);
        return
        [
            .. Enumerable.Range(0, count).Select(s =>
                new SentenceInput(
                    $"s{s}", [.. Enumerable.Range(0, random.Next(1, longest + 1)).Select(_ => $"w{random.Next(99)}")])
                {
                    Members = MemberChoice.Everyone,
                    KBest = 1 + (s % 3),
                }),
        ];
    }

    public static (IMember, ConsensusOptions)[] With(this IMember[] members, ConsensusOptions consensus) =>
        Array.ConvertAll(members, member => (member, consensus));

    public static SentenceInput Input(string words) => new("", words.Split(' ', StringSplitOptions.RemoveEmptyEntries));

    public static V1.Sentence Request(string words) => RequestWire.Write(Input(words));

    public static async Task<V1.Result[]> ParseLocallyAsync(
        IMember[] members, IEnumerable<SentenceInput> sentences, ServerOptions? options = null)
    {
        options ??= TestCluster.Options;
        return await ParseLocallyAsync(members.With(options.Consensus), sentences, options.Pipeline);
    }

    public static async Task<V1.Result[]> ParseLocallyAsync(
        (IMember, ConsensusOptions)[] members, IEnumerable<SentenceInput> sentences, PipelineOptions options)
    {
        var pipeline = new ParsePipeline(members, options);
        return await pipeline.ParseAsync(sentences.ToAsyncEnumerable()).SelectMany(run => run)
            .Select(ResultWire.Write).AllInTime();
    }

    public static Task<V1.Result[]> ParseAllAsync(this ParserClient client, IEnumerable<SentenceInput> sentences) =>
        client.ParseStreamAsync(sentences.Select(RequestWire.Write).ToAsyncEnumerable()).AllInTime();

    /// <summary>Waits for the lead's background probes to let every peer back in.</summary>
    public static Task AwaitPeersAsync(this ParserClient client) =>
        EventuallyAsync(async () => (await client.ParseAsync(Request("a"))).MissingPeers.Count == 0);

    public static async Task EventuallyAsync(Func<Task<bool>> isTrue)
    {
        using var timeout = new CancellationTokenSource(Timeout);
        while (!await isTrue().WaitAsync(timeout.Token))
        {
            await Task.Delay(20, timeout.Token);
        }
    }

    public static Task<T[]> AllInTime<T>(this IAsyncEnumerable<T> items) => items.ToArrayAsync().AsTask().InTime();

    public static Task<T> InTime<T>(this Task<T> task) => task.WaitAsync(Timeout);

    public static Task InTime(this Task task) => task.WaitAsync(Timeout);
}

/// <summary>Shows a test each batch before the member sees it.</summary>
internal sealed class WatchedMember(IMember member, Action<IReadOnlyList<Sentence>> watch) : IMember
{
    public MemberInfo Info => member.Info;

    public FirstPass[] Analyse(IReadOnlyList<Sentence> batch)
    {
        watch(batch);
        return member.Analyse(batch);
    }
}

/// <summary>A member with another description or calibration.</summary>
internal sealed record AlteredMember(IMember Member) : IMember
{
    public MemberInfo Info { get; init; } = Member.Info;

    public Calibration Calibration { get; init; } = Member.Calibration;

    public FirstPass[] Analyse(IReadOnlyList<Sentence> batch) => Member.Analyse(batch);
}

/// <summary>Holds up the first batch that reaches it until the test lets it go.</summary>
internal sealed class Latch : IDisposable
{
    private readonly TaskCompletionSource _reached = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly TaskCompletionSource _opened = new();

    public Task Reached => _reached.Task.InTime();

    public IMember Before(IMember member) => new WatchedMember(member, _ =>
    {
        if (_reached.TrySetResult())
        {
            _opened.Task.Wait(Samples.Timeout);
        }
    });

    public void Open() => _opened.TrySetResult();

    public void Dispose() => Open();
}
