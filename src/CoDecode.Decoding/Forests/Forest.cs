namespace CoDecode.Decoding;

/// <summary>An equivalence class: the subtrees of one span and one chain that a grammar's parents cannot tell apart.</summary>
/// <param name="Start">The first word.</param>
/// <param name="End">One past the last word.</param>
/// <param name="Candidate">An index into <see cref="FirstPass.Candidates"/>, or -1 if the class is no constituent.</param>
/// <param name="FirstEdge">Where its edges start in <see cref="Forest.Edges"/>.</param>
/// <param name="EndEdge">Where they end.</param>
internal readonly record struct ForestNode(int Start, int End, int Candidate, int FirstEdge, int EndEdge);

/// <summary>A way to build a node from two shorter ones, or at length 1 from none, and what it adds to the baseline.</summary>
internal readonly record struct ForestEdge(int Left, int Right, float Score);

/// <summary>
/// A grammar's trees for one sentence, with unary chains collapsed. Nodes are ordered by length, start and candidate. Each is
/// part of some tree, and those over all words are the roots.
/// </summary>
public sealed class Forest
{
    internal Forest(ForestNode[] nodes, ForestEdge[] edges) => (Nodes, Edges) = (nodes, edges);

    internal ForestNode[] Nodes { get; }

    internal ForestEdge[] Edges { get; }
}
