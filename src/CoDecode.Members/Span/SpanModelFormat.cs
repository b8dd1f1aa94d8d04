using CoDecode.Decoding;
using CoDecode.Members.Network;
using CoDecode.Members.Storage;

namespace CoDecode.Members.Span;

/// <summary>The part of a model file that is particular to the span member.</summary>
internal static class SpanModelFormat
{
    public static void Write(PayloadWriter writer, SpanModel model)
    {
        writer.List(model.Labels.Names, writer.Text);
        writer.List(model.Labels.Chains, chain => writer.Array<int>(chain));
        writer.List(model.Tags.Tags, writer.Text);
        writer.List(model.Tags.Features, writer.Text);
        writer.Array<ulong>(model.Lexicon.Keys);
        NetworkFormat.Write(writer, model.Network);
    }

    public static SpanModel Read(PayloadReader reader)
    {
        var labels = new LabelSet(reader.List(reader.Text), reader.List(() => reader.Array<int>().ToArray()));
        PayloadReader.Require(
            labels.Chains.All(chain => chain.Length > 0 && chain.All(label => label >= 0 && label < labels.Names.Count)),
            "a chain refers to no label");
        var tags = new TagSet(reader.List(reader.Text), reader.List(reader.Text));
        PayloadReader.Require(tags.Tags.Length > 0, "it has no tags");
        var lexicon = new Lexicon(reader.Array<ulong>().ToArray());
        var model = new SpanModel(NetworkFormat.ReadShape(reader), lexicon, labels, tags);
        NetworkFormat.ReadWeights(reader, model.Network);
        return model;
    }
}
