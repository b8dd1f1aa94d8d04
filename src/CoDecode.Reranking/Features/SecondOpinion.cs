using System.Runtime.InteropServices;
using CoDecode.Decoding;

namespace CoDecode.Reranking.Features;

/// <summary>The probability that a span network gives each phrase of a sentence.</summary>
internal sealed class SecondOpinion
{
    private readonly Dictionary<Key, float> _probabilities = [];

    public SecondOpinion(FirstPass pass, LabelSet labels)
    {
        foreach (var (start, end, chain, _, posterior) in pass.Candidates)
        {
            var above = labels.Chains[chain];
            for (var place = 0; place < above.Length; place++)
            {
                var key = Key.Of(labels.Names[above[place]]) + start + end + above.AsSpan(0, place).Count(above[place]);
                CollectionsMarshal.GetValueRefOrAddDefault(_probabilities, key, out _) += posterior;
            }
        }
    }

    /// <summary>A label's second occurrence in a unary chain is a phrase of its own.</summary>
    public float Of(Node phrase)
    {
        var repeats = 0;
        for (var outer = phrase.Parent; outer is { Parent: not null } && outer.Length == phrase.Length; outer = outer.Parent)
        {
            repeats += outer.Label == phrase.Label ? 1 : 0;
        }

        return _probabilities.GetValueOrDefault(phrase.Identity + repeats);
    }
}
