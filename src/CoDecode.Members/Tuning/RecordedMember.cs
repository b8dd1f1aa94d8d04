using CoDecode.Decoding;
using CoDecode.Treebanks;

namespace CoDecode.Members.Tuning;

/// <summary>Plays back first passes, so that tuning can run the real lockstep many times at little cost.</summary>
internal sealed class RecordedMember(
    MemberInfo info, IReadOnlyList<Sentence> sentences, IReadOnlyList<FirstPass> passes) : IMember
{
    private readonly Dictionary<Sentence, FirstPass> _recorded =
        new(sentences.Zip(passes, KeyValuePair.Create), ReferenceEqualityComparer.Instance);

    public MemberInfo Info => info;

    public Calibration Calibration { get; set; } = Calibration.None;

    public bool HasForests { get; } = passes.Any(pass => pass.Forest is not null);

    public static RecordedMember Of(IMember member, IReadOnlyList<Sentence> sentences, int threads) =>
        new(member.Info, sentences, Batches.Map(sentences, threads, member.Analyse)) { Calibration = member.Calibration };

    public static RecordedMember Of(IReadOnlyList<PeerOpinion> opinions, IReadOnlyList<Sentence> sentences) =>
        new(opinions[0].Peer, sentences, [.. opinions.Zip(sentences, Rebuild)]);

    public FirstPass[] Analyse(IReadOnlyList<Sentence> batch) => [.. batch.Select(sentence => _recorded[sentence])];

    private static FirstPass Rebuild(PeerOpinion opinion, Sentence sentence)
    {
        static SparseRows Rows(SparseSlice slice) => new(slice.Counts.ToArray(), slice.Ids.ToArray(), slice.Values.ToArray());
        var candidates = Array.ConvertAll(
            opinion.Spans.ToArray(), span => new Candidate(span.Start, span.End, span.Chain, 0, span.Posterior));
        new BracketTable(opinion.Peer.Labels).AssignScores(candidates);
        var (tags, features, starts, ends, states) = opinion.Evidence;
        return new FirstPass(
            [.. sentence.Words.Select(word => new Token(word, ""))], candidates,
            new WordEvidence(Rows(tags), Rows(features), Rows(starts), Rows(ends))
            {
                States = states.ToArray(),
                Abstentions = opinion.Evidence.Abstains ? [0] : [],
            });
    }
}
