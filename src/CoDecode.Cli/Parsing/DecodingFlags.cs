using System.CommandLine;
using System.Globalization;
using CoDecode.Cli.Parsing.Hosting;
using CoDecode.Decoding;
using CoDecode.Server.Pipeline;

namespace CoDecode.Cli.Parsing;

/// <summary>The consensus, stage and batching options that <c>parse</c>, <c>serve</c> and <c>up</c> share.</summary>
internal sealed class DecodingFlags(int defaultBatchWords)
{
    private static readonly ConsensusOptions Consensus = new();
    private static readonly PipelineOptions Pipeline = new();

    private readonly Option<string[]> _profiles = new("--consensus")
    {
        Description = "A profile that 'tune' made for one of the models. Each model may have one.",
        HelpName = "PROFILE",
    };

    private readonly Option<int> _cacheSize =
        Tuned("--cache-size", "Hypotheses kept in each best-first cache.", ConsensusOptions.DefaultCacheSize, 100);

    private readonly Option<int> _cutOff =
        Tuned("--cut-off", "How many of a peer's surest spans count in a cell.", ConsensusOptions.DefaultCutOff, 1000);

    private readonly Option<string[]> _weights = new("--weight")
    {
        Description = "Multiplies the tuned or default weights of all peers, or of the one named. Repeats. [default: 1]",
        HelpName = "[PEER=]WEIGHT",
    };

    private readonly Option<int> _minSentence =
        CommonOptions.Number("--min-sentence-length", "Shorter sentences get no consensus.", Consensus.MinSentenceLength, 1);

    private readonly Option<int> _minSpan =
        CommonOptions.Number("--min-span-length", "Shorter spans get no consensus.", Consensus.MinSpanLength, 1);

    private readonly Option<int> _maxWords =
        CommonOptions.Number("--max-words", "Longer sentences get a placeholder.", Pipeline.MaxWords, 1, Limits.Words);

    private readonly Option<int> _batchWords =
        CommonOptions.Number("--batch-words", "Words decoded together.", defaultBatchWords, 1, Limits.BatchWords);

    private readonly Option<int> _threads = CommonOptions.Threads();

    public StageFlags Stages { get; } = new();

    private Option[] All =>
        [_profiles, _cacheSize, _cutOff, _weights, _minSentence, _minSpan, .. Stages.All, _maxWords, _batchWords, _threads];

    public static void CheckWeights(ConsensusOptions consensus, IReadOnlyList<string> names)
    {
        if (new MemberChoice([.. consensus.PeerWeights.Keys]).FindFault(names) is { } fault)
        {
            throw new UsageException($"--weight: {fault}.");
        }
    }

    public void AddTo(Command command) => Array.ForEach(All, command.Options.Add);

    public string[] ReadProfiles(ParseResult parsed) => parsed.GetValue(_profiles) ?? [];

    /// <summary>What all members have in common, which is everything but a profile.</summary>
    public ConsensusOptions ReadConsensus(ParseResult parsed)
    {
        var common = Consensus.Weight;
        var byPeer = new Dictionary<string, float>();
        foreach (var given in parsed.GetValue(_weights) ?? [])
        {
            var cut = given.LastIndexOf('=');
            if (cut == 0
                || !float.TryParse(given.AsSpan(cut + 1), NumberStyles.Float, CultureInfo.InvariantCulture, out var weight)
                || !float.IsFinite(weight))
            {
                throw new UsageException($"--weight takes a number such as 0.5, or PEER=0.5, not '{given}'.");
            }

            if (cut < 0)
            {
                common = weight;
            }
            else
            {
                byPeer[given[..cut]] = weight;
            }
        }

        return new ConsensusOptions
        {
            CacheSize = ReadIfGiven(parsed, _cacheSize),
            CutOff = ReadIfGiven(parsed, _cutOff),
            MinSentenceLength = parsed.GetValue(_minSentence),
            MinSpanLength = parsed.GetValue(_minSpan),
            Weight = common,
            PeerWeights = byPeer,
        };
    }

    public PipelineOptions ReadPipeline(ParseResult parsed) => new()
    {
        MaxWords = parsed.GetValue(_maxWords),
        BatchWords = parsed.GetValue(_batchWords),
        Threads = parsed.GetValue(_threads),
    };

    /// <summary>The options as the user gave them, to pass on to a child process. A profile is for one child only.</summary>
    public string[] Repeat(ParseResult parsed, bool forLead) =>
        Settings.Repeat(parsed, All.Except([_profiles, .. forLead ? [] : Stages.All]));

    /// <summary>The first option given that only a server can honour.</summary>
    public string? FindServerOption(ParseResult parsed) =>
        Array.Find(All, option => option != _threads && parsed.GetResult(option) is { Implicit: false })?.Name;

    private static Option<int> Tuned(string name, string description, int untuned, int maximum)
    {
        var option = CommonOptions.Number(name, $"{description} [default: the profile's, or {untuned}]", untuned, 1, maximum);
        option.DefaultValueFactory = null;
        return option;
    }

    private static int? ReadIfGiven(ParseResult parsed, Option<int> option) =>
        parsed.GetResult(option) is { Implicit: false } ? parsed.GetValue(option) : null;
}
