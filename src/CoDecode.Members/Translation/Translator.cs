using CoDecode.Decoding;
using CoDecode.Members.Network;
using CoDecode.Members.Span;
using CoDecode.Members.Storage;

namespace CoDecode.Members.Translation;

/// <summary>A span network that predicts a member's brackets from what one peer makes of the sentence.</summary>
internal sealed class Translator(NetworkShape shape, Lexicon lexicon, LabelSet labels, PeerSizes peer, int roleOutputs, int tagOutputs)
{
    public Lexicon Lexicon { get; } = lexicon;

    /// <summary>The labels of the member that it advises.</summary>
    public LabelSet Labels { get; } = labels;

    public PeerSizes Peer { get; } = peer;

    public SpanNetwork Network { get; } =
        new(shape, lexicon.Keys.Length + peer.WordInputs, new NetworkOutputs(labels.Chains.Count, roleOutputs, tagOutputs), peer.SpanInputs);

    public static Translator Read(PayloadReader reader)
    {
        var labels = SpanModelFormat.ReadLabels(reader);
        var lexicon = SpanModelFormat.ReadLexicon(reader);
        var sizes = reader.Array<int>();
        PayloadReader.Require(sizes.Length == 5 && !sizes.ContainsAnyExceptInRange(0, 1 << 20), "a translator has impossible sizes");
        var translator = new Translator(NetworkFormat.ReadShape(reader), lexicon, labels, new PeerSizes(sizes[0], sizes[1], sizes[2]), sizes[3], sizes[4]);
        NetworkFormat.ReadWeights(reader, translator.Network);
        return translator;
    }

    public void Write(PayloadWriter writer)
    {
        SpanModelFormat.WriteLabels(writer, Labels);
        SpanModelFormat.WriteLexicon(writer, Lexicon);
        writer.Array<int>([Peer.Labels, Peer.Tags, Peer.Features, Network.Outputs.Roles, Network.Outputs.Tags]);
        NetworkFormat.Write(writer, Network);
    }
}
