using CoDecode.Decoding;
using CoDecode.Members.Network;
using CoDecode.Members.Storage;

namespace CoDecode.Members.Span;

/// <summary>The part of a model file that is particular to the span member.</summary>
internal static class SpanModelFormat
{
    public static void WriteLabels(PayloadWriter writer, LabelSet labels)
    {
        writer.List(labels.Names, writer.Text);
        writer.List(labels.Chains, chain => writer.Array<int>(chain));
    }

    public static LabelSet ReadLabels(PayloadReader reader)
    {
        var labels = new LabelSet(reader.List(reader.Text), reader.List(() => reader.Array<int>().ToArray()));
        PayloadReader.Require(
            labels.Chains.All(chain => chain.Length > 0 && chain.All(label => label >= 0 && label < labels.Names.Count)),
            "a chain refers to no label");
        return labels;
    }

    public static void WriteLexicon(PayloadWriter writer, Lexicon lexicon)
    {
        writer.Array<ulong>(lexicon.Keys);
        writer.Int(lexicon.Trained);
    }

    public static Lexicon ReadLexicon(PayloadReader reader)
    {
        var lexicon = new Lexicon(reader.Array<ulong>().ToArray(), reader.Int());
        PayloadReader.Require(
            lexicon.Trained >= 0 && lexicon.Trained <= lexicon.Keys.Length
                && lexicon.Find(WordFeatures.SentenceStart) >= 0 && lexicon.Find(WordFeatures.SentenceEnd) >= 0,
            "its lexicon is incomplete");
        return lexicon;
    }

    public static void Write(PayloadWriter writer, SpanModel model)
    {
        WriteLabels(writer, model.Labels);
        writer.List(model.Roles.Names, writer.Text);
        writer.List(model.Tags.Tags, writer.Text);
        writer.List(model.Tags.Features, writer.Text);
        WriteLexicon(writer, model.Lexicon);
        NetworkFormat.Write(writer, model.Network);
    }

    public static SpanModel Read(PayloadReader reader)
    {
        var labels = ReadLabels(reader);
        var roles = new RoleSet(reader.List(reader.Text));
        var tags = new TagSet(reader.List(reader.Text), reader.List(reader.Text));
        PayloadReader.Require(tags.Tags.Length > 0, "it has no tags");
        var lexicon = ReadLexicon(reader);
        var shape = NetworkFormat.ReadShape(reader, new NetworkOutputs(labels.Chains.Count, roles.Outputs, tags.Outputs));
        var model = new SpanModel(shape, lexicon, labels, roles, tags);
        NetworkFormat.ReadWeights(reader, model.Network);
        return model;
    }
}
