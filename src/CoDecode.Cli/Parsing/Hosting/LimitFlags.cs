using System.CommandLine;
using CoDecode.Server;
using CoDecode.Server.Pipeline;

namespace CoDecode.Cli.Parsing.Hosting;

/// <summary>How much work a server takes on, and how long it waits for its peers.</summary>
internal sealed class LimitFlags
{
    private static readonly ServerOptions Defaults = new();

    private readonly Option<double> _peerTimeout = Seconds.Option(
        "--peer-timeout", "The longest that one batch waits for a peer in all.", Defaults.PeerTimeout, minimum: 0.001);

    private readonly Option<double> _startupWait = Seconds.Option(
        "--startup-wait", "For this long after the start, calls wait for peers that are not up yet.", Defaults.StartupGrace);

    private readonly Option<int> _streams =
        CommonOptions.Number("--max-streams", "Calls that clients may have open at once.", Defaults.MaxStreams, 1, 1_000_000);

    private readonly Option<int> _messageBytes = Lowered("--max-message-bytes", "The largest request.", Limits.MessageBytes);

    private readonly Option<int> _wordCharacters =
        Lowered("--max-word-chars", "The characters of a word.", Limits.SentenceCharacters);

    private readonly Option<int> _sentenceCharacters =
        Lowered("--max-sentence-chars", "The characters of a sentence.", Limits.SentenceCharacters);

    private readonly Option<int> _kBest = Lowered("--max-k-best", "The most trees that a client may ask for.", Limits.KBest);

    private readonly Option<int> _queuedWords = CommonOptions.Number(
        "--max-queued-words", "Words that may wait before further calls are refused.", Defaults.Pipeline.MaxQueuedWords, 1);

    private readonly Option<int> _batches = CommonOptions.Number(
        "--max-batches", "Batches under way at once. [default: 4 a thread with peers, else 1]", 1, 1, 10_000);

    public LimitFlags() => _batches.DefaultValueFactory = null;

    public Option[] All =>
    [
        _peerTimeout, _startupWait, _streams, _messageBytes, _wordCharacters, _sentenceCharacters, _kBest, _queuedWords, _batches,
    ];

    public ServerOptions Read(ParseResult parsed, PipelineOptions pipeline) => new()
    {
        PeerTimeout = parsed.GetSeconds(_peerTimeout),
        StartupGrace = parsed.GetSeconds(_startupWait),
        MaxStreams = parsed.GetValue(_streams),
        MaxMessageBytes = parsed.GetValue(_messageBytes),
        Pipeline = pipeline with
        {
            MaxWordCharacters = parsed.GetValue(_wordCharacters),
            MaxSentenceCharacters = parsed.GetValue(_sentenceCharacters),
            MaxKBest = parsed.GetValue(_kBest),
            MaxQueuedWords = parsed.GetValue(_queuedWords),
            MaxBatches = parsed.GetResult(_batches) is { Implicit: false } ? parsed.GetValue(_batches) : null,
        },
    };

    private static Option<int> Lowered(string name, string description, int maximum) =>
        CommonOptions.Number(name, description, maximum, 1, maximum);
}
