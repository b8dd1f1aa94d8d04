using System.Numerics;

namespace CoDecode.Decoding;

/// <summary>One sentence's own chart, and what each peer has sent about it.</summary>
internal sealed class SentenceState(LabelSet labels, IReadOnlyList<MemberInfo> peers)
{
    private SpanChart? _spanChart;
    private ForestChart? _forestChart;

    public Chart Chart { get; private set; } = null!;

    public PeerChart[] Peers { get; } = [.. peers.Select(peer => new PeerChart(peer))];

    public BracketScores Brackets { get; } = new(labels);

    /// <summary>False if the member has no way to obey the constraints. It still takes part, for the sake of its peers.</summary>
    public bool IsParsable { get; private set; }

    /// <summary>Null unless the sentence is traced.</summary>
    public ChartRecorder? Recorder { get; set; }

    public void Reset(Sentence sentence, FirstPass pass, int cacheSize)
    {
        if (pass.Forest is { } forest)
        {
            (Chart, IsParsable) = (_forestChart ??= new(), true);
            _forestChart.Reset(pass.Tokens.Length, pass.Candidates, forest, cacheSize);
        }
        else
        {
            var constraints = ConstraintSet.Of(sentence, labels);
            var candidates = constraints?.Filter(pass.Candidates) ?? pass.Candidates;
            (Chart, IsParsable) = (_spanChart ??= new(), constraints?.CanBeMet(candidates) ?? true);
            _spanChart.Reset(pass.Tokens.Length, candidates, cacheSize, IsParsable ? constraints : null);
        }

        Brackets.Reset(Chart.Candidates);
        Recorder = sentence.Trace && Chart.Words <= ChartTrace.MaxWords ? new ChartRecorder() : null;
    }

    public void CompleteNextLength()
    {
        Chart.CompleteNextLength();
        Recorder?.NoteCaches(Chart);
    }
}

/// <summary>
/// Lends states to any number of threads. A state serves sentences of about one length, because otherwise every one of
/// them would in time grow to the size of the longest sentence.
/// </summary>
internal sealed class SentenceStatePool(LabelSet labels, IReadOnlyList<MemberInfo> peers)
{
    private readonly Stack<SentenceState>[] _bySize = [.. Enumerable.Range(0, 32).Select(_ => new Stack<SentenceState>())];
    private readonly Lock _lock = new();

    public SentenceState Rent(Sentence sentence, FirstPass pass, int cacheSize)
    {
        SentenceState? state;
        lock (_lock)
        {
            Shelf(pass.Tokens.Length).TryPop(out state);
        }

        state ??= new SentenceState(labels, peers);
        state.Reset(sentence, pass, cacheSize);
        return state;
    }

    public void Return(SentenceState state)
    {
        // An idle state must not keep a whole batch's evidence alive, nor a trace.
        state.Recorder = null;
        foreach (var peer in state.Peers)
        {
            peer.Reset(default);
        }

        lock (_lock)
        {
            Shelf(state.Chart.Words).Push(state);
        }
    }

    private Stack<SentenceState> Shelf(int words) => _bySize[BitOperations.Log2((uint)words)];
}
