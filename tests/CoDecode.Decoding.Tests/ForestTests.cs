using CoDecode.Treebanks;
using static CoDecode.Decoding.Tests.Fixture;

namespace CoDecode.Decoding.Tests;

[TestClass]
public sealed class ForestTests
{
    private static IEnumerable<(RandomGrammar Grammar, int Words)> Cases =>
        Enumerable.Range(0, 60).Select(seed => (new RandomGrammar(seed), 1 + (seed % 4)));

    [TestMethod]
    public void DecodeAlone_RandomGrammars_ListsEachTreeOnceByItsBestDerivation()
    {
        foreach (var (grammar, words) in Cases)
        {
            AssertLists(grammar.Derivations(words), Alone(grammar, Words(words, kBest: 100_000))[0]);
        }
    }

    [TestMethod]
    public void Build_RandomGrammars_GivesThePosteriorsOfEnumeration()
    {
        foreach (var (grammar, words) in Cases)
        {
            var derivations = grammar.Derivations(words);
            var total = derivations.Sum(tree => Math.Exp(tree.Term.Weight));
            var expected = derivations
                .SelectMany(tree => tree.Phrases.GroupBy(p => (p.Start, p.End)).Select(span => (Show(span), tree.Term.Weight)))
                .GroupBy(use => use.Item1, use => Math.Exp(use.Weight) / total)
                    .ToDictionary(span => span.Key, span => span.Sum());

            var candidates = grammar.Analyse([Words(words)])[0].Candidates;

            Assert.HasCount(expected.Count, candidates);
            foreach (var (start, end, chain, _, posterior) in candidates)
            {
                var labels = grammar.Info.Labels;
                var span = Show(labels.Chains[chain].Select(label => new Constituent(labels.Names[label], start, end)));
                Assert.AreEqual(expected[span], posterior, 1e-4);
            }
        }
    }

    [TestMethod]
    public void DecodeAlone_Constraints_ListsExactlyTheObedientTrees()
    {
        var sentence = Words(4, kBest: 100_000) with { Required = [new(1, 3, "X")], Forbidden = [new(0, 1, null)] };
        var compared = 0;
        foreach (var (grammar, _) in Cases.Take(30))
        {
            var obedient = Array.FindAll(grammar.Derivations(4), tree =>
                tree.Phrases.Contains(new Constituent("X", 1, 3)) && !tree.Phrases.Any(phrase => phrase.End == 1));
            compared += obedient.Length;
            AssertLists(obedient, Alone(grammar, sentence)[0]);
        }

        Assert.IsGreaterThan(100, compared);
    }

    [TestMethod]
    public void Build_NarrowBeam_KeepsFewerSpansAndABestTree()
    {
        var (wide, narrow) = (0, 0);
        for (var seed = 0; seed < 20; seed++)
        {
            var pruned = new RandomGrammar(seed) { Beam = 6 };
            Assert.AreEqual(
                Show(Alone(new RandomGrammar(seed), Words(6))[0].Trees[0]), Show(Alone(pruned, Words(6))[0].Trees[0]));
            wide += new RandomGrammar(seed).Analyse([Words(6)])[0].Candidates.Length;
            narrow += pruned.Analyse([Words(6)])[0].Candidates.Length;
        }

        Assert.IsLessThan(wide, narrow);
    }

    [TestMethod]
    public async Task Decode_WithAPeersBonuses_FindsTheBestTreeOfTheWholeForest()
    {
        var peer = new FixedMember("peer", FixedMember.Span(1, 3, posterior: 0.9f), FixedMember.Span(1, 4, posterior: 0.4f));
        foreach (var (grammar, _) in Cases.Take(30))
        {
            var options = new ConsensusOptions { Profile = ProfileOf(grammar, Advice(peer) with { Agreement = 2 }) };
            static float BonusOf(Constituent phrase) =>
                (phrase.Start, phrase.End) switch { (1, 3) => 1.8f, (1, 4) => 0.8f, _ => 0 };

            var parse = (await Lead(options, [grammar, peer], Words(4, kBest: 100_000)))[0];

            AssertLists(
                [.. grammar.Derivations(4).Select(tree => (tree.Phrases, tree.Term + new Term(tree.Phrases.Sum(BonusOf), 0)))],
                parse);
        }
    }

    [TestMethod]
    public async Task Decode_ConstituentSetBetweenGrammarsAndSpans_ChangesTreesWhateverTheBatch()
    {
        IMember[] members = [new RandomGrammar(1), new RandomGrammar(2), new RandomMember("spans", 3)];
        var (group, batch) = (Group(new ConsensusOptions { Weight = 30 }, members), Batch(12, 12, kBest: 3));

        var together = await group.Decode(batch);

        CollectionAssert.AreNotEqual(
            Alone(members[0], batch).Select(parse => Show(parse.Trees[0])).ToArray(),
            together[0].Select(parse => Show(parse.Trees[0])).ToArray());
        foreach (var (index, sentence) in batch.Index())
        {
            CollectionAssert.AreEqual(
                ShowExactly(together.Select(member => member[index])),
                ShowExactly((await group.Decode(sentence)).Select(m => m[0])));
        }
    }

    [TestMethod]
    [DataRow(0.6f, "X0-3 X1-3")]
    [DataRow(0.4f, "X0-3 X0-2")]
    public async Task Decode_PeerHasASpanButNoTreeOverIt_ConstituentSetHeedsItIfLikely(float posterior, string expected)
    {
        var graph = new Hypergraph();
        graph.Reset(4);
        int[] words = [.. Enumerable.Range(0, 4).Select(position => graph.AddWord(position, 0, default))];
        var (left, right) = (graph.AddItem(0, 2, FixedMember.X), graph.AddItem(1, 3, FixedMember.X));
        var (both, top) = (graph.AddItem(0, 3, FixedMember.X), graph.AddItem(0, 4));
        graph.AddBinary(left, words[0], words[1], default);
        graph.AddBinary(right, words[1], words[2], new Term(-1, -1));
        graph.AddBinary(both, left, words[2], default);
        graph.AddBinary(both, words[0], right, default);
        graph.AddBinary(top, both, words[3], default);
        graph.AddRoot(top, default);
        IMember[] members =
            [new RandomGrammar(0) { Fixed = graph }, new FixedMember("peer", FixedMember.Span(1, 3, 1, posterior))];

        Assert.AreEqual(expected, Show((await Lead(new ConsensusOptions { Weight = 3 }, members, Words(4)))[0].Trees[0]));
    }

    [TestMethod]
    public void BuildFragments_NoWholeTree_CoversTheWordsWithTheFewestPhrases()
    {
        var graph = new Hypergraph();
        graph.Reset(5);
        int[] words = [.. Enumerable.Range(0, 5).Select(position => graph.AddWord(position, position, default))];
        var (pair, rival) = (graph.AddItem(0, 2, FixedMember.X), graph.AddItem(2, 4, FixedMember.X));
        var (inner, outer) = (graph.AddItem(0, 3, FixedMember.Y), graph.AddItem(0, 3, FixedMember.X));
        var last = graph.AddItem(3, 4, FixedMember.Y);
        graph.AddBinary(pair, words[0], words[1], default);
        graph.AddBinary(rival, words[2], words[3], new Term(-5, -5));
        graph.AddBinary(inner, pair, words[2], new Term(-2, -2));
        graph.AddUnary(outer, inner, new Term(1, 1));
        graph.AddUnary(last, words[3], default);
        var builder = new ForestBuilder(new FixedMember("m").Info.Labels);

        Assert.IsNull(builder.Build(graph, 10, null));
        var pass = builder.BuildFragments(graph, null);

        CollectionAssert.AreEqual(
            new[] { (3, 4, FixedMember.Y), (0, 2, FixedMember.X), (0, 3, FixedMember.XOverY) },
            pass.Candidates.Select(span => (span.Start, span.End, span.Chain)).ToArray());
        CollectionAssert.AreEqual(new[] { 0, 1, 2, 3, -1 }, pass.Tags);
    }

    private static void AssertLists((Constituent[] Phrases, Term Term)[] derivations, MemberParse parse)
    {
        var best = derivations.GroupBy(tree => Show(tree.Phrases)).ToDictionary(g => g.Key, g => g.Max(tree => tree.Term.Score));
        CollectionAssert.AreEquivalent(best.Keys, parse.Trees.Select(Show).ToArray());
        foreach (var (tree, score) in parse.Trees.Zip(best.Values.OrderDescending()))
        {
            Assert.AreEqual(score, tree.Score, 1e-3);
            Assert.AreEqual(best[Show(tree)], tree.Score, 1e-3);
        }
    }
}
