namespace CoDecode.Members.Network;

/// <summary>A span of a training tree with the index of its chain.</summary>
internal readonly record struct GoldSpan(int Start, int End, int Chain);

/// <summary>A training sentence.</summary>
/// <param name="Input">What the network sees.</param>
/// <param name="Spans">The tree.</param>
/// <param name="Tags">For each word, for each group of the tag layer, the right output.</param>
internal sealed record Example(NetworkInput Input, GoldSpan[] Spans, int[] Tags);
