using CoDecode.Treebanks;

namespace CoDecode.Decoding;

/// <summary>A group of members that parse together, wherever they run. Several batches may be in flight at once.</summary>
public interface ICoDecoder
{
    /// <summary>The roster, with the leading member first.</summary>
    IReadOnlyList<MemberInfo> Members { get; }

    /// <summary>Returns the parses indexed by member, then by sentence.</summary>
    Task<MemberParse[][]> DecodeAsync(IReadOnlyList<Sentence> batch, CancellationToken cancellation);
}

/// <summary>One member's trees for one sentence, best first. There are none if the sentence was unparsable.</summary>
public sealed record MemberParse(IReadOnlyList<ScoredTree> Trees)
{
    /// <summary>The best tree without the peers, if the sentence asked for an explanation and has a tree.</summary>
    public ScoredTree? Alone { get; init; }

    /// <summary>The list that <see cref="Alone"/> is the first of, if there were peers to do without.</summary>
    public MemberParse? Unadvised { get; init; }

    /// <summary>What made the trees' confidences. It never leaves the process.</summary>
    public Calibration Calibration { get; init; } = Calibration.None;

    /// <summary>The caches, if the sentence asked for them and has at most <see cref="ChartTrace.MaxWords"/> words.</summary>
    public ChartTrace? Trace { get; init; }
}

/// <summary>A decoded tree.</summary>
/// <param name="Tree">The tree, in its member's standard.</param>
/// <param name="Score">Baseline plus weighted consensus.</param>
/// <param name="Confidences">For each of the tree's constituents, the probability that it is right.</param>
public sealed record ScoredTree(Tree Tree, float Score, IReadOnlyList<float> Confidences)
{
    /// <summary>The probability that the tree has exactly the right constituents.</summary>
    public float Confidence { get; init; }

    /// <summary>Whether the tree is only a grammar's best fragments, side by side.</summary>
    public bool IsPartial { get; init; }
}
