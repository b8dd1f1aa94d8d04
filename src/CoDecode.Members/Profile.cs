using CoDecode.Decoding;
using CoDecode.Members.Storage;
using CoDecode.Members.Translation;
using CoDecode.Treebanks;

namespace CoDecode.Members;

/// <summary>
/// What tuning found: one member's weights and translators for its peers. The layout is in docs/file-formats.md.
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
        }),
        consensus.Name);

    internal static Profile Open(byte[] file, string path) => StoredFormat.Profile.Open(file, path, reader =>
    {
        var (name, fingerprint, cacheSize, cutOff) = (reader.Text(), reader.Text(), reader.Int(), reader.Int());
        PayloadReader.Require(cacheSize is >= 1 and <= 1000 && cutOff >= 1, "its cache size or cut-off is impossible");
        var calibration = reader.Calibration();
        return new Profile(
            file, new ConsensusProfile(name, fingerprint, reader.List(() => ReadPeer(reader)), cacheSize, cutOff, calibration));
    });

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
