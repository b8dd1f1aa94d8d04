using CoDecode.Decoding;
using CoDecode.Members.Storage;
using CoDecode.Members.Translation;
using CoDecode.Treebanks;

namespace CoDecode.Members;

/// <summary>
/// What tuning found: one member's weights, translators and tables of tags for its peers.
/// The layout is in docs/file-formats.md.
/// </summary>
public sealed class Profile
{
    private readonly byte[] _file;

    private Profile(byte[] file, ConsensusProfile consensus) => (_file, Consensus) = (file, consensus);

    public ConsensusProfile Consensus { get; }

    public static Profile Load(string path) => Open(StoredFormat.Profile.ReadFile(path), path);

    /// <summary>Whether a file starts like a profile.</summary>
    public static bool IsProfile(string path) => StoredFormat.Profile.Recognises(path);

    public void Save(string path) => AtomicFile.Write(path, stream => stream.Write(_file));

    /// <summary>Facts to show a user.</summary>
    public IReadOnlyList<(string Name, string Value)> Describe() =>
    [
        ("profile for", $"{Consensus.Name} ({Consensus.Fingerprint})"),
        ("format", $"{StoredFormat.VersionOf(_file)}"),
        ("cache size", $"{Consensus.CacheSize}"),
        ("cut-off", $"{Consensus.CutOff}"),
        .. Consensus.Peers.Select(peer => ("peer", $"{peer.Name} ({peer.Fingerprint}): {DescribeWeights(peer)}")),
        .. Consensus.Peers.Where(peer => peer.TagPairs is not null)
            .Select(peer => ("converts tags", $"of {peer.Name} ({peer.TagPairs!.Count} pairs)")),
    ];

    public static string DescribeWeights(PeerAdvice peer)
    {
        (string Name, float Weight)[] weights =
        [
            ("learned", peer.Learned), ("direct", peer.Direct), ("posterior reward", peer.Agreement),
            ("posterior penalty", peer.Crossing), ("constituent-set", peer.ConstituentSet),
        ];
        var used = weights.Where(term => term.Weight != 0).Select(term => $"{term.Name} {term.Weight:F2}");
        return peer.IsHeard ? string.Join(", ", used) : "weight 0";
    }

    /// <summary>There is a translator, or null, for each peer. Those with no weight are left out.</summary>
    internal static Profile Create(ConsensusProfile consensus, IReadOnlyList<Translator?> translators) => Open(
        StoredFormat.Profile.Seal(writer =>
        {
            writer.Text(consensus.Name);
            writer.Text(consensus.Fingerprint);
            writer.Int(consensus.CacheSize);
            writer.Int(consensus.CutOff);
            writer.Calibration(consensus.Calibration);
            writer.List([.. consensus.Peers.Zip(translators)], pair =>
            {
                var (peer, translator) = pair;
                writer.Text(peer.Name);
                writer.Text(peer.Fingerprint);
                Array.ForEach(
                    [peer.ConstituentSet, peer.Agreement, peer.Crossing, peer.Direct, peer.Learned, peer.Offset], writer.Float);
                if (peer.Learned != 0)
                {
                    translator!.Write(writer);
                }
            });
            foreach (var peer in consensus.Peers)
            {
                writer.List(peer.TagPairs ?? [], pair =>
                {
                    writer.Int(pair.Own);
                    writer.Int(pair.Peer);
                    writer.Float(pair.Count);
                });
            }
        }),
        consensus.Name);

    internal static Profile Open(byte[] file, string path) => StoredFormat.Profile.Open(file, path, reader =>
    {
        var (name, fingerprint, cacheSize, cutOff) = (reader.Text(), reader.Text(), reader.Int(), reader.Int());
        PayloadReader.Require(cacheSize is >= 1 and <= 1000 && cutOff >= 1, "its cache size or cut-off is impossible");
        var calibration = reader.Calibration();
        var peers = reader.List(() => ReadPeer(reader));
        if (StoredFormat.VersionOf(file) >= 2)
        {
            peers = Array.ConvertAll(peers, peer => peer with { TagPairs = ReadTagPairs(reader) });
        }

        return new Profile(file, new ConsensusProfile(name, fingerprint, peers, cacheSize, cutOff, calibration));
    });

    private static TagPair[]? ReadTagPairs(PayloadReader reader)
    {
        var pairs = reader.List(() => new TagPair(reader.Int(), reader.Int(), reader.Float()));
        PayloadReader.Require(
            pairs.Length <= TagPair.Limit && pairs.All(pair => pair is { Own: >= 0, Peer: >= 0, Count: > 0 })
            && pairs.DistinctBy(pair => (pair.Own, pair.Peer)).Count() == pairs.Length,
            "its table of tags is impossible");
        return pairs.Length == 0 ? null : pairs;
    }

    private static PeerAdvice ReadPeer(PayloadReader reader)
    {
        var peer = new PeerAdvice(reader.Text(), reader.Text())
        {
            ConstituentSet = reader.Weight(),
            Agreement = reader.Weight(),
            Crossing = reader.Weight(),
            Direct = reader.Weight(),
            Learned = reader.Weight(),
            Offset = reader.Weight(),
        };
        PayloadReader.Require(peer is { Direct: >= 0, Learned: >= 0 }, "a weight is negative");
        var translator = peer.Learned == 0 ? null : Translator.Read(reader);
        return translator is null ? peer : peer with { Translator = () => new LearnedConsensus(translator) };
    }
}
