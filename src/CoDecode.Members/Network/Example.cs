namespace CoDecode.Members.Network;

/// <summary>A span of a training tree with the index of its chain and its output of the role layer.</summary>
internal readonly record struct GoldSpan(int Start, int End, int Chain, int Role = 0);

/// <summary>A training sentence.</summary>
/// <param name="Input">What the network sees.</param>
/// <param name="Spans">The tree.</param>
/// <param name="Tags">For each word, for each group of the tag layer, the right output.</param>
internal sealed record Example(NetworkInput Input, GoldSpan[] Spans, int[] Tags);
