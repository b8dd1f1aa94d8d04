namespace CoDecode.Decoding;

/// <summary>A binarized subtree. Its index in the chart is the number that peers know it by.</summary>
internal struct Hypothesis
{
    public int Start;
    public int End;

    /// <summary>An index into <see cref="FirstPass.Candidates"/>, or <see cref="Chart.NoCandidate"/>.</summary>
    public int Candidate;

    public int Left;
    public int Right;

    /// <summary>The number of labelled spans in the subtree, its own included.</summary>
    public int Spans;

    /// <summary>The member's own score for the subtree.</summary>
    public float Baseline;

    /// <summary>The sum of their bonuses from each <see cref="IBracketConsensus"/>.</summary>
    public float Bonus;

    /// <summary>The part of the score that a parent inherits.</summary>
    public readonly float Additive => Baseline + Bonus;

    public readonly bool IsLabelled => Candidate != Chart.NoCandidate;
}

/// <summary>An equivalence class of a cell, with the one hypothesis that parents may build on.</summary>
internal struct Node
{
    /// <summary>The number of hypotheses in its cache.</summary>
    public int Size;

    public int Winner;

    /// <summary>The winner's <see cref="Hypothesis.Additive"/>.</summary>
    public float Additive;

    /// <summary>The score that the winner won with, whole-hypothesis consensus included.</summary>
    public float Score;
}

/// <summary>A span that some tree can use. Its nodes are consecutive, and so are their caches.</summary>
internal readonly record struct Cell(Caches Caches, int FirstNode, int EndNode)
{
    public bool HasRivals => Caches.Count > EndNode - FirstNode;
}

/// <summary>
/// The <paramref name="Count"/> hypotheses in the best-first caches of one cell, from <paramref name="First"/> on. Those that
/// are <paramref name="Period"/> apart have the same children.
/// </summary>
internal readonly record struct Caches(int Start, int End, int First, int Count, int Period);

/// <summary>
/// An edge of the k-best search and a rank for each tail. One with only a left tail puts its candidate, if it has one, over
/// that tail's children.
/// </summary>
internal readonly record struct Derivation(
    int Candidate, float Score, int Left = Derivation.None, int Right = Derivation.None, int LeftRank = 0, int RightRank = 0)
{
    public const int None = -1;
}
