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

    /// <summary>The sum of the member's own scores for those spans.</summary>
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
    public int Candidate;
    public int Winner;

    /// <summary>The winner's <see cref="Hypothesis.Additive"/>.</summary>
    public float Additive;

    /// <summary>The score that the winner won with, whole-hypothesis consensus included.</summary>
    public float Score;
}

/// <summary>A span that some tree can use. Its nodes are consecutive, with the unlabelled one (if any) first.</summary>
internal struct Cell
{
    public Caches Caches;
    public int FirstNode;

    /// <summary>The first node that can be a left child: binarization nodes cannot.</summary>
    public int FirstLeftNode;

    /// <summary>The next shorter cell with the same start that can be a left child, or <see cref="Chart.NoCell"/>.</summary>
    public int ShorterLeft;

    /// <summary>Whether the user requires the span. A longer cell with the same start cannot then split inside it.</summary>
    public bool IsRequired;

    /// <summary>The left child that a longer cell with the same start may take next, after this one.</summary>
    public readonly int NextLeft => IsRequired ? Chart.NoCell : ShorterLeft;

    public readonly int EndNode => FirstNode + Caches.Classes;
}

/// <summary>
/// The best-first caches of one cell: from hypothesis <paramref name="First"/> on, <paramref name="Size"/> for each class.
/// The hypotheses of one rank have the same children in every class.
/// </summary>
internal readonly record struct Caches(int Start, int End, int First, int Classes, int Size)
{
    public int Count => Classes * Size;
}
