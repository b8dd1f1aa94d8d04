using CoDecode.Learning.Layers;
using CoDecode.Members.Network;

namespace CoDecode.Members.Span;

/// <summary>
/// Starts a network from another of the same shape. Words, chains, roles and tags are matched by name; new ones stay as they are.
/// </summary>
internal static class WarmStart
{
    public static void Copy(SpanModel from, SpanModel to)
    {
        var (source, target) = (from.Network, to.Network);
        for (var id = 0; id < to.Lexicon.Keys.Length; id++)
        {
            if (from.Lexicon.Find(to.Lexicon.Keys[id]) is >= 0 and var known)
            {
                source.Words.Weights[known].CopyTo(target.Words.Weights[id]);
            }
        }

        foreach (var (old, fresh) in source.HiddenLayers.Zip(target.HiddenLayers))
        {
            old.Weights.CopyTo(fresh.Weights);
            old.Bias.CopyTo(fresh.Bias);
        }

        source.Spans.Weights.CopyTo(target.Spans.Weights);
        source.Bracket.Weights.CopyTo(target.Bracket.Weights);
        var chains = new ChainIndex(from.Labels);
        CopyOutputs(source.Chains, target.Chains,
            to.Labels.Chains.Select(chain => chains.Find(chain.Select(label => to.Labels.Names[label]))));
        CopyOutputs(source.Roles, target.Roles,
            [0, .. to.Roles.Names.Select(role => Array.IndexOf(from.Roles.Names, role) is >= 0 and var i ? i + 1 : -1)]);
        var tags = from.Tags.OutputNames().ToList();
        CopyOutputs(source.Tags, target.Tags, to.Tags.OutputNames().Select(name => tags.IndexOf(name)));
    }

    /// <summary><paramref name="sources"/> has the source's output for each of the target's, or -1.</summary>
    private static void CopyOutputs(Linear source, Linear target, IEnumerable<int> sources)
    {
        foreach (var (output, known) in sources.Index().Where(pair => pair.Item >= 0))
        {
            source.Weights.SliceColumns(known, 1).CopyTo(target.Weights.SliceColumns(output, 1));
            target.Bias[0][output] = source.Bias[0][known];
        }
    }
}
