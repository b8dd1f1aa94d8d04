using CoDecode.Members.Latent;
using CoDecode.Members.Latent.Parsing;
using CoDecode.Members.Latent.Words;

namespace CoDecode.Members.Tests.Latent;

[TestClass]
public sealed class InsideOutsideTests
{
    private const double Tolerance = 2e-4;

    private static readonly Toy Toy = Toy.Ambiguous;
    private static readonly LatentGrammar Grammar = Toy.Learn(new() { Rounds = 3, Grammars = 2 });

    [TestMethod]
    [DataRow("owls/N hunt/V/N voles/N in/P fields/N", false)]
    [DataRow("owls/N hunt/V/N voles/N in/P fields/N", true)]
    [DataRow("hunt/N/V new/V/N voles/N/V", true)]
    public void Run_WithoutPruning_GivesThePosteriorsOfEnumeration(string sentence, bool split)
    {
        var (readings, graph, words) = (Read(sentence), new RuleGraph(), sentence.Split(' ').Length);
        var grammar = split ? Grammar.Factors[0] : Grammar.Projections[0];

        new UnsplitPass(new UnsplitRules(Grammar.Projections[0].Rules), graph).Run(readings, words, null, 0, orFragments: false);
        if (split)
        {
            new SplitPass(graph, readings).Run(grammar);
        }

        var items = graph.Items.ToArray();
        var found = items.Where(item => item.IsLive).SelectMany(item => graph.Arcs[item.FirstArc..item.EndArc].ToArray()
            .Select(
                arc => ((arc.Rule, item.Start, arc.Right < 0 ? 0 : items[arc.Right].Start, item.End), (double)arc.Posterior)));
        AssertClose(new Enumeration(grammar, readings).Posteriors(words), found.ToDictionary());
    }

    [TestMethod]
    public void Parse_AProduct_GivesSpansTheMeanPosteriorOfItsGrammars()
    {
        const string Sentence = "hunt/N/V new/V/N voles/N in/P fields/N";
        var rules = Grammar.Backbone.Rules;
        var expected = Grammar.Factors.SelectMany(factor => new Enumeration(factor, Read(Sentence)).Posteriors(5))
            .Where(use => rules[use.Key.Rule].Chain != Backbone.None)
            .AggregateBy(
                use => (use.Key.Start, use.Key.End, rules[use.Key.Rule].Chain), 0.0, (sum, use) => sum + (use.Value / 2));

        var pass = Toy.Parse(new LatentParser(Grammar, [default]), Toy.Tag(Sentence))!;

        AssertClose(
            expected.ToDictionary(),
            pass.Candidates.ToDictionary(span => (span.Start, span.End, span.Chain), span => (double)span.Posterior));
    }

    [TestMethod]
    public void Parse_ThreeHundredWords_NeitherUnderflowsNorChangesLaterSentences()
    {
        var (parser, brief) = (Grammar.CreateParser(), Toy.Tag("owls/N hunt/V/N voles/N in/P fields/N"));
        var before = Toy.Parse(parser, brief)!;
        var sentence = Toy.Tag($"owls/N hunt/V field/N voles/N{string.Concat(Enumerable.Repeat(" in/P fields/N", 148))}");

        var pass = Toy.Parse(parser, sentence, beam: Grammar.Beam)!;

        Assert.AreEqual(1, pass.Candidates.Where(span => (span.Start, span.End) == (298, 300)).Sum(span => span.Posterior), 0.01);
        CollectionAssert.AreEqual(before.Candidates, Toy.Parse(parser, brief)!.Candidates);
    }

    [TestMethod]
    public void Parse_ATreeThatNeedsAnUnlikelyTag_IsFoundByALaterAttempt()
    {
        var toy = Toy.Of("(ROOT (S (A a) (B b)))", "(ROOT (X (C c) (D d) (E e) (F f)))");
        var (parser, sentence) = (toy.Learn(new()).CreateParser(), toy.Tag("a/A b/C/D/E/F/B"));

        Assert.IsNull(toy.Parse(parser, sentence, attempt: 0));
        Assert.AreEqual("B", toy.Tagger.Tags[toy.Parse(parser, sentence, attempt: 1)!.Tags[1]]);
    }

    private static WordReadings Read(string sentence)
    {
        var readings = new WordReadings(Grammar.Lexicon);
        readings.Read(Toy.Tag(sentence), threshold: 0);
        return readings;
    }

    private static void AssertClose<T>(Dictionary<T, double> expected, Dictionary<T, double> found)
        where T : notnull
    {
        Assert.Contains(posterior => posterior is > 0.01 and < 0.99, expected.Values);
        foreach (var key in expected.Keys.Union(found.Keys))
        {
            Assert.AreEqual(expected.GetValueOrDefault(key), found.GetValueOrDefault(key), Tolerance, $"{key}");
        }
    }
}
