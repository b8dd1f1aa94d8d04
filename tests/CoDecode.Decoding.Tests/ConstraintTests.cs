using static CoDecode.Decoding.Tests.FixedMember;
using static CoDecode.Decoding.Tests.Fixture;

namespace CoDecode.Decoding.Tests;

[TestClass]
public sealed class ConstraintTests
{
    private const int KBest = 8;

    private static readonly RandomMember Member = new("a", 1);
    private static readonly Sentence[] Sentences = [.. Batch(240, longest: 6, KBest).Select(Constrain)];

    // Left to itself it takes X0-2 and X2-4, and nothing else.
    private static readonly FixedMember Fixed = new(
        "fixed", Span(1, 2, -1), Span(0, 2, 5), Span(0, 2, 2, chain: Y), Span(0, 2, 3, chain: XOverY), Span(1, 3, -9),
        Span(2, 4, 4), Span(1, 4, -3), Span(0, 4, -2));

    [TestMethod]
    [DataRow("1-3", "", "X1-3")]
    [DataRow("1-2", "", "X0-2 X1-2 X2-4")]
    [DataRow("0-4", "", "X0-4 X0-2 X2-4")]
    [DataRow("0-4 1-4 1-3 1-2", "", "X0-4 X1-4 X1-3 X1-2")]
    [DataRow("0-2:Y", "", "X0-2 Y0-2 X2-4")]
    [DataRow("0-2:Y 0-2:X 0-2", "", "X0-2 Y0-2 X2-4")]
    [DataRow("0-2:Y", "0-2:X", "Y0-2 X2-4")]
    [DataRow("", "0-2", "X2-4")]
    [DataRow("", "0-2:X 2-4:Y", "Y0-2 X2-4")]
    [DataRow("1-3:Unknown", "0-2:Unknown", "X0-2 X2-4")]
    [DataRow("0-3", "", null)]
    [DataRow("2-4:Y", "", null)]
    [DataRow("2-4", "2-4:X", null)]
    public void DecodeAlone_Constraints_GiveTheBestObedientTreeOrNone(string required, string forbidden, string? expected)
    {
        var sentence = Words(4) with { Required = Read(required), Forbidden = Read(forbidden), Explain = true };

        var parse = Alone(Fixed, sentence)[0];

        Assert.AreEqual(expected, parse.Trees.Select(Show).SingleOrDefault());
        Assert.AreSame(parse.Trees.SingleOrDefault(), parse.Alone);
    }

    [TestMethod]
    public void DecodeAlone_RandomConstraints_ListsTheBestObedientTrees()
    {
        var parses = Alone(Member, Sentences);

        foreach (var (sentence, parse) in Sentences.Zip(parses))
        {
            Enumeration.AssertBest(Enumeration.AllTrees(Member, sentence), parse, KBest);
        }

        Assert.IsInRange(5, 120, parses.Count(parse => parse.Trees.Count == 0));
    }

    [TestMethod]
    [DataRow(1)]
    [DataRow(5)]
    public async Task Decode_RandomConstraintsWithBonuses_ListsTheBestObedientTrees(int cacheSize)
    {
        // The peer proposes no single words, so constraints cannot change what the translator is told in round 1.
        var peer = new ScriptedMember(
            new RandomMember("b", 2).Info,
            sentence => Member.Analyse([sentence])[0].Candidates.Where(span => span.End - span.Start > 1));
        var advice = Advice(peer) with { Learned = 3, Offset = -0.5f, Translator = () => new FakeTranslator() };

        var parses = await Lead(
            new ConsensusOptions { Profile = ProfileOf(Member, advice), CacheSize = cacheSize }, [Member, peer], Sentences);

        foreach (var (sentence, parse) in Sentences.Zip(parses))
        {
            var score = PlainConsensus.Scorer(Member, sentence, [(peer, advice, 1)]);
            Enumeration.AssertBest(Enumeration.AllTrees(Member, sentence, score), parse, KBest);
        }
    }

    [TestMethod]
    public async Task Decode_RandomConstraintsAndStrongPeers_EveryMemberObeysOrHasNoTree()
    {
        IMember[] members = [Member, new RandomMember("b", 2, tag: "Other"), new RandomMember("c", 3)];

        var parses = await Group(new ConsensusOptions { Weight = 20 }, members).Decode(Sentences);

        foreach (var (member, row) in members.Zip(parses))
        {
            foreach (var (sentence, parse) in Sentences.Zip(row))
            {
                var obedient = Enumeration.AllTrees(member, sentence).Select(tree => tree.Tree).ToArray();
                Assert.HasCount(Math.Min(KBest, obedient.Length), parse.Trees);
                CollectionAssert.IsSubsetOf(parse.Trees.Select(Show).ToArray(), obedient);
            }
        }
    }

    [TestMethod]
    [DataRow("0-5 0-2 1-2 2-5:NP 2-5:S 2-5", "0-3 1-4 0-2:NP 2-5:VP", null)]
    [DataRow("2-2", "", "the span 2-2 is empty or lies outside the sentence's 5 words")]
    [DataRow("3-1", "", "the span 3-1 is empty")]
    [DataRow("", "4-6:NP", "the span 4-6:NP is empty or lies outside")]
    [DataRow("0-3 2-5:NP", "", "the required spans 0-3 and 2-5:NP cross")]
    [DataRow("2-5 0-3", "", "the required spans 2-5 and 0-3 cross")]
    [DataRow("0-2", "0-2", "the span 0-2 is both required and forbidden")]
    [DataRow("0-2:NP", "0-2:NP", "the span 0-2:NP is both")]
    [DataRow("0-2:NP", "0-2", "the span 0-2:NP is both")]
    public void FindFault_Constraints_NamesTheOnesThatNoTreeCouldObey(string required, string forbidden, string? fault)
    {
        var found = SpanConstraint.FindFault(5, Read(required), Read(forbidden));

        Assert.AreEqual(fault, found?[..(fault ?? found).Length]);
    }

    [TestMethod]
    public void FindFault_NegativeStartOrTooMany_IsAFault()
    {
        SpanConstraint[] most = [.. Enumerable.Repeat(new SpanConstraint(0, 1), SpanConstraint.Limit)];

        Assert.Contains("outside", SpanConstraint.FindFault(5, [new SpanConstraint(-1, 2)], [])!);
        Assert.IsNull(SpanConstraint.FindFault(5, most, []));
        Assert.Contains("at most", SpanConstraint.FindFault(5, [.. most, most[0]], [])!);
        Assert.Contains("at most", SpanConstraint.FindFault(5, [], [.. most, most[0]])!);
    }

    private static SpanConstraint[] Read(string spans) =>
    [
        .. spans.Split(' ', StringSplitOptions.RemoveEmptyEntries)
            .Select(span => new SpanConstraint(span[0] - '0', span[2] - '0', span.Length > 3 ? span[4..] : null)),
    ];

    /// <summary>Mostly names spans that the member proposes, since any other required span leaves it no tree.</summary>
    private static Sentence Constrain(Sentence sentence, int seed)
    {
        var random = new Random(seed);
        var candidates = Member.Analyse([sentence])[0].Candidates;
        var labels = Member.Info.Labels;
        SpanConstraint Draw(int _)
        {
            var start = random.Next(sentence.Words.Count);
            var span = candidates.Length == 0 || random.Next(10) == 0
                ? new Candidate(start, random.Next(start, sentence.Words.Count) + 1, 0, 0, 0)
                : candidates[random.Next(candidates.Length)];
            string?[] names =
                [null, null, labels.Names[labels.Chains[span.Chain][0]], labels.Names[labels.Chains[span.Chain][^1]], "Unknown"];
            return new SpanConstraint(span.Start, span.End, names[random.Next(names.Length)]);
        }

        SpanConstraint[] Some(int most) => [.. Enumerable.Range(0, random.Next(most + 1)).Select(Draw)];
        return Enumerable.Range(0, 100).Select(_ => sentence with { Required = Some(3), Forbidden = Some(2) })
            .First(drawn => SpanConstraint.FindFault(drawn.Words.Count, drawn.Required, drawn.Forbidden) is null);
    }
}
