using CoDecode.Decoding;
using CoDecode.Members.Network;

namespace CoDecode.Members.Span;

/// <summary>A span network with the inventories that give its inputs and outputs their meaning.</summary>
internal sealed class SpanModel(NetworkShape shape, Lexicon lexicon, LabelSet labels, RoleSet roles, TagSet tags)
{
    public Lexicon Lexicon { get; } = lexicon;

    public LabelSet Labels { get; } = labels;

    public RoleSet Roles { get; } = roles;

    public TagSet Tags { get; } = tags;

    public SpanNetwork Network { get; } = new(
        shape, lexicon.Keys.Length, new NetworkOutputs(labels.Chains.Count, roles.Outputs, tags.Outputs));
}
