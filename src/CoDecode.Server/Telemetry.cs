using System.Diagnostics;
using System.Diagnostics.Metrics;
using CoDecode.Server.Pipeline;

namespace CoDecode.Server;

/// <summary>What a server measures and traces. Nothing here carries a sentence's text.</summary>
internal sealed class Telemetry : IDisposable
{
    /// <summary>The name of both the meter and the activity source.</summary>
    public const string Name = "CoDecode";

    private static readonly InstrumentAdvice<double> Seconds =
        new() { HistogramBucketBoundaries = [.001, .0025, .005, .01, .025, .05, .1, .25, .5, 1, 2.5, 5, 10, 30, 60] };

    private static readonly Dictionary<Outcome, string> Statuses = Enum.GetValues<Outcome>()
        .ToDictionary(outcome => outcome, outcome => System.Text.Json.JsonNamingPolicy.SnakeCaseLower.ConvertName($"{outcome}"));

    private readonly Counter<long> _sentences;
    private readonly Counter<long> _words;
    private readonly Counter<long> _followedWords;
    private readonly Counter<long> _degraded;
    private readonly Counter<long> _refusals;
    private readonly Histogram<double> _latency;
    private readonly Histogram<double> _peerWait;

    public Telemetry()
    {
        _sentences = Meter.CreateCounter<long>("codecode.sentences", null, "Sentences answered, by status.");
        _words = Meter.CreateCounter<long>("codecode.words", null, "Words of the sentences answered.");
        _followedWords = Meter.CreateCounter<long>("codecode.followed_words", null, "Words decoded for other leads.");
        _degraded = Meter.CreateCounter<long>("codecode.degraded_results", null, "Results found without a peer, by peer.");
        _refusals = Meter.CreateCounter<long>("codecode.refused_calls", null, "Calls refused, by limit.");
        _latency = Meter.CreateHistogram(
            "codecode.sentence.duration", "s", "From accepting a sentence to having its result.", null, Seconds);
        _peerWait = Meter.CreateHistogram("codecode.peer.wait", "s", "How long a batch waited for a peer.", null, Seconds);
    }

    public static ActivitySource Source { get; } = new(Name);

    public Meter Meter { get; } = new(Name);

    public void CountResult(SentenceResult result, TimeSpan latency)
    {
        _sentences.Add(1, Tag("status", Statuses[result.Outcome]));
        _words.Add(result.Input.Words.Count);
        _latency.Record(latency.TotalSeconds);
        foreach (var peer in result.Outcome == Outcome.Ok ? result.MissingPeers : [])
        {
            _degraded.Add(1, Tag("peer", peer.Name));
        }
    }

    public void CountFollowed(int words) => _followedWords.Add(words);

    public void CountRefusal(string limit) => _refusals.Add(1, Tag("limit", limit));

    public void RecordWait(string peer, TimeSpan wait) => _peerWait.Record(wait.TotalSeconds, Tag("peer", peer));

    public void Dispose() => Meter.Dispose();

    public static KeyValuePair<string, object?> Tag(string key, string value) => new(key, value);
}
