using static System.Runtime.InteropServices.CollectionsMarshal;

namespace CoDecode.Decoding;

/// <summary>A labelled span of a peer, with the peer's first-pass posterior for that chain.</summary>
public readonly record struct PeerSpan(int Start, int End, int Chain, float Posterior);

/// <summary>One sentence's rows of a table that covers a batch.</summary>
public readonly record struct SparseSlice(ReadOnlyMemory<int> Counts, ReadOnlyMemory<int> Ids, ReadOnlyMemory<float> Values);

/// <summary>One sentence's part of a peer's <see cref="WordEvidence"/>.</summary>
public readonly record struct SentenceEvidence(
    SparseSlice Tags, SparseSlice Features, SparseSlice Starts, SparseSlice Ends, ReadOnlyMemory<byte> States)
{
    /// <summary>The peer has no opinion on the sentence, which is not the opinion that it has no phrases.</summary>
    public bool Abstains { get; init; }
}

/// <summary>
/// What a peer's caches have shown so far of its first pass over one sentence. An answer about a span needs only the rounds
/// up to that span's length, so it is the same in the lockstep and in a finished <see cref="Snapshot"/>.
/// </summary>
public sealed class PeerOpinion(MemberInfo peer)
{
    private readonly List<PeerSpan> _spans = [];
    private readonly List<int> _spansBefore = [];

    // Expected numbers of constituents: those that start, and end, before each word; those seen so far that start at each
    // word; and, a row per length, those that lie within each span.
    private readonly List<float> _startsBefore = [], _endsBefore = [], _startedAt = [], _within = [];

    public MemberInfo Peer { get; } = peer;

    public SentenceEvidence Evidence { get; private set; }

    public int Words => Evidence.Tags.Counts.Length;

    /// <summary>The labelled spans so far, ordered by length, then start, then chain.</summary>
    public ReadOnlySpan<PeerSpan> Spans => AsSpan(_spans);

    /// <summary>The peer's chains for exactly this span.</summary>
    public ReadOnlySpan<PeerSpan> At(int start, int end)
    {
        var round = AsSpan(_spans)[_spansBefore[end - start - 1].._spansBefore[end - start]];
        var first = 0;
        while (first < round.Length && round[first].Start < start)
        {
            first++;
        }

        var next = first;
        while (next < round.Length && round[next].Start == start)
        {
            next++;
        }

        return round[first..next];
    }

    /// <summary>
    /// The expected number of the peer's constituents that cross the span's left edge, and its right edge. Longer ones have
    /// not been sent yet, but whatever starts inside the span and does not lie within it must cross its right edge.
    /// </summary>
    public (float Left, float Right) Crossing(int start, int end)
    {
        var shorter = ((end - start - 1) * (Words + 1)) + start;
        return (
            Math.Max(0, _endsBefore[end - 1] - _endsBefore[start] - _within[shorter]),
            Math.Max(0, _startsBefore[end] - _startsBefore[start + 1] - _within[shorter + 1]));
    }

    /// <summary>A copy that outlives the batch.</summary>
    public PeerOpinion Snapshot()
    {
        var copy = new PeerOpinion(Peer) { Evidence = Evidence };
        copy._spans.AddRange(_spans);
        copy._spansBefore.AddRange(_spansBefore);
        copy._startsBefore.AddRange(_startsBefore);
        copy._endsBefore.AddRange(_endsBefore);
        copy._within.AddRange(_within);
        return copy;
    }

    internal void Reset(SentenceEvidence evidence)
    {
        Evidence = evidence;
        _spans.Clear();
        _spansBefore.Clear();
        _spansBefore.Add(0);
        Accumulate(evidence.Starts, _startsBefore);
        Accumulate(evidence.Ends, _endsBefore);
        SetCount(_startedAt, Words);
        AsSpan(_startedAt).Clear();
        SetCount(_within, Words + 1);
        AsSpan(_within).Clear();
    }

    internal void Add(PeerSpan span)
    {
        _spans.Add(span);
        _startedAt[span.Start] += span.Posterior * Peer.Labels.Chains[span.Chain].Length;
    }

    internal void EndRound()
    {
        var length = _spansBefore.Count;
        _spansBefore.Add(_spans.Count);
        SetCount(_within, (length + 1) * (Words + 1));
        var row = AsSpan(_within)[(length * (Words + 1))..];
        var shorter = AsSpan(_within)[((length - 1) * (Words + 1))..];
        var started = AsSpan(_startedAt)[..(Words - length + 1)];
        for (var start = 0; start < started.Length; start++)
        {
            row[start] = shorter[start + 1] + started[start];
        }
    }

    private static void Accumulate(SparseSlice rows, List<float> before)
    {
        before.Clear();
        before.Add(0);
        var values = rows.Values.Span;
        var (sum, next) = (0f, 0);
        foreach (var count in rows.Counts.Span)
        {
            for (var last = next + count; next < last; next++)
            {
                sum += values[next];
            }

            before.Add(sum);
        }
    }
}
