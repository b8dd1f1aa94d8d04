using System.Collections.Concurrent;
using CoDecode.Decoding;
using CoDecode.Members.Network;
using CoDecode.Members.Span;
using CoDecode.Members.Storage;

namespace CoDecode.Members.Translation;

/// <summary>Predicts a member's brackets from what one peer makes of a sentence. It never sees the words.</summary>
/// <param name="Labels">The labels of the member that it advises.</param>
/// <param name="Peer">The sizes of the peer's evidence.</param>
/// <param name="Networks">Span networks whose scores are averaged.</param>
internal sealed record Translator(LabelSet Labels, PeerSizes Peer, IReadOnlyList<SpanNetwork> Networks)
{
    private const int MaxSize = 1 << 20;

    private readonly ConcurrentStack<EncoderPass[]> _idle = new();

    public static SpanNetwork CreateNetwork(NetworkShape shape, NetworkOutputs outputs, PeerSizes peer, bool readsStates) =>
        new(shape, peer.WordInputs, outputs, peer.SpanInputs, readsStates ? peer.States : 0);

    public static Translator Read(PayloadReader reader)
    {
        var labels = SpanModelFormat.ReadLabels(reader);
        var sizes = reader.Array<int>().ToArray();
        PayloadReader.Require(
            sizes.Length == 6 && sizes.All(size => size is >= 0 and <= MaxSize), "a translator has impossible sizes");
        var peer = new PeerSizes(sizes[0], sizes[1], sizes[2], sizes[3]);
        var outputs = new NetworkOutputs(labels.Chains.Count, sizes[4], sizes[5]);
        var networks = reader.List(() =>
        {
            var readsStates = reader.Int() != 0;
            var network = CreateNetwork(NetworkFormat.ReadShape(reader, outputs, peer.SpanInputs), outputs, peer, readsStates);
            NetworkFormat.ReadWeights(reader, network);
            return network;
        });
        PayloadReader.Require(networks.Length > 0, "a translator has no network");
        return new Translator(labels, peer, networks);
    }

    public EncoderPass[] RentEncoders() =>
        _idle.TryPop(out var encoders) ? encoders : [.. Networks.Select(network => new EncoderPass(network))];

    public void Return(EncoderPass[] encoders) => _idle.Push(encoders);

    public void Write(PayloadWriter writer)
    {
        SpanModelFormat.WriteLabels(writer, Labels);
        writer.Array<int>(
            [Peer.Labels, Peer.Tags, Peer.Features, Peer.States, Networks[0].Outputs.Roles, Networks[0].Outputs.Tags]);
        writer.List(Networks, network =>
        {
            writer.Int(network.States is null ? 0 : 1);
            NetworkFormat.Write(writer, network);
        });
    }
}
