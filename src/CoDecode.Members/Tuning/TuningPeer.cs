using System.Collections.Concurrent;
using CoDecode.Decoding;
using CoDecode.Treebanks;

namespace CoDecode.Members.Tuning;

/// <summary>
/// Decodes sentences in lockstep between a lead, which has the given options, and one peer. The trees are not needed.
/// </summary>
public delegate void PeerRun(IMember lead, ConsensusOptions options, IReadOnlyList<Sentence> sentences);

/// <summary>A peer to tune for. Tuning hears it only through the lockstep, so it may run anywhere.</summary>
public sealed record TuningPeer(MemberInfo Info, PeerRun Run)
{
    /// <summary>A peer in this process.</summary>
    public static TuningPeer Local(IMember member, int threads) => new(member.Info, (lead, options, sentences) =>
        Batches.Decode(new LocalCoDecoder([(lead, options), (member, options with { Listener = null })]), sentences, threads));

    internal PeerOpinion[] Listen(IReadOnlyList<Sentence> sentences)
    {
        static string Key(Sentence sentence) => string.Join('\n', sentence.Words);
        var heard = new ConcurrentDictionary<string, PeerOpinion>();
        void Hear(Sentence sentence, IReadOnlyList<PeerOpinion> peers) => heard[Key(sentence)] = peers[0].Snapshot();
        PeerOpinion Recall(Sentence sentence) =>
            heard.TryGetValue(Key(sentence), out var opinion) && opinion.Peer.Fingerprint == Info.Fingerprint
                ? opinion
                : throw new BadInputException($"The peer '{Info.Name}' did not parse every sentence, or was replaced meanwhile.");

        Run(new Listener(), new ConsensusOptions { Weight = 0, CacheSize = 1, Listener = Hear }, sentences);
        return [.. sentences.Select(Recall)];
    }

    /// <summary>A lead with no opinions of its own.</summary>
    private sealed class Listener : IMember
    {
        public MemberInfo Info { get; } = new("tune", "listener", "none", new LabelSet([], []), [], []);

        public FirstPass[] Analyse(IReadOnlyList<Sentence> batch) => [.. batch.Select(Silence)];

        private static FirstPass Silence(Sentence sentence) =>
            new([.. sentence.Words.Select(word => new Token(word, ""))], [], WordEvidence.None(sentence.Words.Count));
    }
}
