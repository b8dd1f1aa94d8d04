using static CoDecode.Decoding.Tests.Fixture;

namespace CoDecode.Decoding.Tests;

[TestClass]
public sealed class PeerOpinionTests
{
    private static readonly ScriptedMember Peer = ScriptedMember.Like(new RandomMember("b", 2));
    private static readonly Sentence[] Sentences = Batch(28, longest: 14);

    // It proposes every span, so it asks the peer about every span.
    private static readonly ScriptedMember Curious = new(
        new RandomMember("a", 1).Info,
        sentence => SpansOf(sentence).Select(span => new Candidate(span.Start, span.End, 0, 1, 0.5f)));

    [TestMethod]
    public async Task Snapshot_AfterLaterBatches_AnswersAsThePeersWholeFirstPassDoes()
    {
        var snapshots = await Listen(new Recorder());

        foreach (var (sentence, pass) in Sentences.Zip(Peer.Analyse(Sentences)))
        {
            foreach (var (start, end) in SpansOf(sentence))
            {
                var expected = PlainConsensus.Crossing(Peer, pass.Candidates, start, end);
                var (left, right) = snapshots[sentence].Crossing(start, end);
                Assert.AreEqual(expected.Left, left, 1e-4);
                Assert.AreEqual(expected.Right, right, 1e-4);
                CollectionAssert.AreEqual(
                    pass.Candidates.Where(span => (span.Start, span.End) == (start, end))
                        .Select(span => new PeerSpan(start, end, span.Chain, span.Posterior)).ToArray(),
                    snapshots[sentence].At(start, end).ToArray());
            }

            CollectionAssert.AreEqual(pass.Evidence.Ends.Values, snapshots[sentence].Evidence.Ends.Values.ToArray());
        }
    }

    [TestMethod]
    public async Task Ask_InTheRoundOfTheSpan_GivesTheFinishedSnapshotsAnswer()
    {
        var recorder = new Recorder();

        var snapshots = await Listen(recorder);

        Assert.HasCount(Sentences.Sum(sentence => SpansOf(sentence).Count()), recorder.Answers);
        foreach (var (sentence, start, end, answer) in recorder.Answers)
        {
            Assert.AreEqual(Ask(snapshots[sentence], start, end), answer);
        }
    }

    private static IEnumerable<(int Start, int End)> SpansOf(Sentence sentence) =>
        Enumerable.Range(1, sentence.Words.Count).SelectMany(end => Enumerable.Range(0, end), (end, start) => (start, end));

    private static string Ask(PeerOpinion opinion, int start, int end) =>
        $"{opinion.Crossing(start, end)} {string.Join(' ', opinion.At(start, end).ToArray())}";

    /// <summary>Decodes in several batches, so that the later ones reuse the scratch space of the earlier.</summary>
    private static async Task<Dictionary<Sentence, PeerOpinion>> Listen(Recorder recorder)
    {
        var snapshots = new Dictionary<Sentence, PeerOpinion>();
        var options = new ConsensusOptions
        {
            Profile = ProfileOf(Curious, Advice(Peer) with { Learned = 1, Translator = () => recorder }),
            Listener = (sentence, peers) => snapshots[sentence] = peers.Single().Snapshot(),
        };
        var group = new LocalCoDecoder([(Curious, options), (Peer, new ConsensusOptions())]);
        foreach (var batch in Sentences.Chunk(5))
        {
            await group.Decode(batch);
        }

        return snapshots;
    }

    private sealed class Recorder : IBracketConsensus
    {
        private IReadOnlyList<Sentence> _batch = [];

        public List<(Sentence Sentence, int Start, int End, string Answer)> Answers { get; } = [];

        public void Begin(IReadOnlyList<Sentence> batch, IReadOnlyList<PeerOpinion> peer) => _batch = batch;

        public void Score(int sentence, ReadOnlySpan<Bracket> brackets, PeerOpinion peer, Span<float> values)
        {
            values.Clear();
            foreach (var bracket in brackets)
            {
                Answers.Add((_batch[sentence], bracket.Start, bracket.End, Ask(peer, bracket.Start, bracket.End)));
            }
        }
    }
}
