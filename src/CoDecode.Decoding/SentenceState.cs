using System.Numerics;

namespace CoDecode.Decoding;

/// <summary>One sentence's own chart, and what each peer has sent about it.</summary>
internal sealed class SentenceState(IReadOnlyList<MemberInfo> peers)
{
    public Chart Chart { get; } = new();

    public PeerChart[] Peers { get; } = [.. peers.Select(peer => new PeerChart(peer))];
}

/// <summary>
/// Lends states to any number of threads. A state serves sentences of about one length, because otherwise every one of
/// them would in time grow to the size of the longest sentence.
/// </summary>
internal sealed class SentenceStatePool(IReadOnlyList<MemberInfo> peers)
{
    private readonly Stack<SentenceState>[] _bySize = [.. Enumerable.Range(0, 32).Select(_ => new Stack<SentenceState>())];
    private readonly Lock _lock = new();

    public SentenceState Rent(FirstPass pass, int cacheSize)
    {
        SentenceState? state;
        lock (_lock)
        {
            Shelf(pass.Tokens.Length).TryPop(out state);
        }

        state ??= new SentenceState(peers);
        state.Chart.Reset(pass.Tokens.Length, pass.Candidates, cacheSize);
        return state;
    }

    public void Return(SentenceState state)
    {
        // An idle state must not keep a whole batch's evidence alive.
        foreach (var peer in state.Peers)
        {
            peer.Reset(0, null, 0);
        }

        lock (_lock)
        {
            Shelf(state.Chart.Words).Push(state);
        }
    }

    private Stack<SentenceState> Shelf(int words) => _bySize[BitOperations.Log2((uint)words)];
}
