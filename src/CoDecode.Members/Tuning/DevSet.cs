using CoDecode.Decoding;
using CoDecode.Treebanks;
using CoDecode.Treebanks.Scoring;

namespace CoDecode.Members.Tuning;

/// <summary>A dev set with every member's first pass over it, ready to be co-decoded under any profile.</summary>
internal sealed class DevSet
{
    private readonly RecordedMember[] _peers;
    private readonly int _threads;

    public DevSet(IMember target, IReadOnlyList<TuningPeer> peers, IReadOnlyList<Tree> gold, int threads)
    {
        (Gold, _threads) = (gold, threads);
        Sentences = Batches.SentencesOf(gold);
        Target = RecordedMember.Of(target, Sentences, threads);
        Opinions = [.. peers.Select(peer => peer.Listen(Sentences))];
        _peers = [.. Opinions.Select(opinions => RecordedMember.Of(opinions, Sentences))];
    }

    public IReadOnlyList<Tree> Gold { get; }

    public Sentence[] Sentences { get; }

    public RecordedMember Target { get; }

    /// <summary>By peer, then by sentence.</summary>
    public PeerOpinion[][] Opinions { get; }

    public static double F1(IEnumerable<BracketCounts> counts) =>
        counts.Aggregate(default(BracketCounts), (sum, next) => sum + next).F1;

    public ScoredTree[] Parse(ConsensusProfile profile)
    {
        var deaf = new ConsensusOptions { Weight = 0 };
        var group = new LocalCoDecoder(
            [(Target, new ConsensusOptions { Profile = profile }), .. _peers.Select(peer => ((IMember)peer, deaf))]);
        return Array.ConvertAll(Batches.Decode(group, Sentences, _threads), parse => parse.Trees[0]);
    }

    public BracketCounts[] Score(ConsensusProfile profile) =>
        [.. Gold.Zip(Parse(profile), (gold, parse) => BracketCounts.Of(gold, parse.Tree))];
}
