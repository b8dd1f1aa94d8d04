namespace CoDecode.Reranking.Clusters;

/// <summary>A line of a paths file.</summary>
/// <param name="Word">The word, spelled as in the file or text that it came from.</param>
/// <param name="Path">The way from the root of the tree to the word's cluster, in <c>0</c> and <c>1</c>.</param>
/// <param name="Count">How often the word was seen; 0 if that is unknown.</param>
public readonly record struct ClusterEntry(string Word, string Path, long Count);
