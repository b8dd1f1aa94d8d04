using CoDecode.Decoding;
using CoDecode.Members.Collins;
using CoDecode.Treebanks;

namespace CoDecode.Members.Tests.Collins;

[TestClass]
public sealed class CollinsParserTests
{
    private static readonly Sentence Letter = new("She wrote a long letter to her sister .".Split(' '));

    private static readonly Lazy<TrainedGrammar> Toy = new(() => new TrainedGrammar(TrainedGrammar.Read(
        "(ROOT (S (NP (NN owls)) (VP (VB hunt) (NP (NN voles)))))",
        "(ROOT (S (NP (NN voles)) (VP (VB hide))))",
        "(ROOT (S (VP (VB hunt) (NP (NN barn) (NN owls)))))",
        "(ROOT (NP (NP (NN owls))) (VB hide))")));

    [TestMethod]
    [DataRow("owls/NN")]
    [DataRow("voles/NN hide/VB")]
    [DataRow("owls/NN hunt/VB mice/NN")]
    [DataRow("hunt/VB barn/NN owls/NN")]
    public void Parse_WithoutPruning_RanksTheTreesAsEnumerationDoes(string text)
    {
        var (model, training) = (Toy.Value.Grammar.Model, Toy.Value.Training);
        var pairs = text.Split(' ').Select(pair => pair.Split('/')).ToArray();
        var sentence = new Sentence([.. pairs.Select(pair => pair[0])]) { Tags = [.. pairs.Select(pair => pair[1])], KBest = 8 };
        var leaves = new Leaves(model);
        leaves.Fill(training.Tagger.Tag([sentence])[0], tagRatio: 0);
        Leaf[] words = [.. Enumerable.Range(0, leaves.Count).Select(leaf => leaves[leaf])];
        var expected = new AllDerivations(
            model, training.Labels, [.. words.Select(w => w.Word)], [.. words.Select(w => w.Tag)]).List()
            .GroupBy(tree => tree.Brackets, tree => tree.Score + words.Sum(word => word.Score))
            .ToDictionary(tree => tree.Key, tree => tree.Max());

        var trees = Toy.Value.Parse(sentence, (_, _) => TrainedGrammar.Exhaustive);

        Assert.HasCount(Math.Min(sentence.KBest, expected.Count), trees);
        foreach (var (tree, score) in trees.Zip(expected.Values.OrderDescending()))
        {
            Assert.AreEqual(score, tree.Score, 1e-3);
            Assert.AreEqual(
                expected[string.Join(' ', tree.Tree.Constituents.Select(c => $"{c.Label}:{c.Start}-{c.End}"))], tree.Score, 1e-3);
        }
    }

    [TestMethod]
    public void Parse_HeldOutSentences_FindsMostBrackets()
    {
        Tree[] gold = [.. Samples.Deep.TakeLast(20)];

        Assert.IsGreaterThan(
            75, Samples.F1(gold, Batches.SentencesOf(gold).Select(words => TrainedGrammar.Deep.Parse(words)[0])));
    }

    [TestMethod]
    public void Parse_UnlikelyConstraints_ObeysThemInWholeTrees()
    {
        var trees = TrainedGrammar.Deep.Parse(Letter with { Required = [new(4, 7, "NP")], Forbidden = [new(1, 8)], KBest = 3 });

        Assert.IsNotEmpty(trees);
        foreach (var scored in trees)
        {
            Assert.IsFalse(scored.IsPartial);
            Assert.Contains(new Constituent("NP", 4, 7), scored.Tree.Constituents);
            Assert.DoesNotContain(phrase => (phrase.Start, phrase.End) == (1, 8), scored.Tree.Constituents);
        }
    }

    [TestMethod]
    public void Parse_FirstAttemptKeepsNothing_GivesTheTreeOfTheSecond()
    {
        List<int> attempts = [];
        var retried = TrainedGrammar.Deep.Parse(Letter, (attempt, words) =>
        {
            attempts.Add(attempt);
            return attempt == 0 ? Pruning.For(0, words) with { Items = 0 } : Pruning.For(attempt, words);
        })[0];

        Assert.AreEqual("0 1", string.Join(' ', attempts));
        Assert.IsFalse(retried.IsPartial);
        Assert.AreEqual(TrainedGrammar.Deep.Parse(Letter)[0].Tree, retried.Tree);
    }

    [TestMethod]
    public void Parse_NoAttemptFindsATree_FlagsItsFragments()
    {
        // Determiners head nothing, so nothing can join these.
        var sentence = new Sentence(["the", "the", "the"]) { Tags = ["DT", "DT", "DT"] };
        var grammar = new TrainedGrammar(TrainedGrammar.Read("(ROOT (NP (DT the) (NN owl)))"));

        var partial = grammar.Parse(sentence).Single();

        Assert.IsTrue(partial.IsPartial);
        Assert.AreEqual("(ROOT (DT the) (DT the) (DT the))", BracketWriter.Write(partial.Tree, features: false));
    }

    [TestMethod]
    public void Parse_EscapedBrackets_ScoresAsThePlainOnes()
    {
        const string Aside = "(ROOT (NP (NP (NN owls)) (PRN (-LRB- -LRB-) (NP (NN birds)) (-RRB- -RRB-))))";
        var grammar = new TrainedGrammar(TrainedGrammar.Read(Aside, Aside));

        Assert.AreEqual(
            grammar.Parse(new(["owls", "(", "birds", ")"]))[0].Score,
            grammar.Parse(new(["owls", "-LRB-", "birds", "-RRB-"]))[0].Score);
    }

    [TestMethod]
    public void Parse_ThreeHundredWords_GivesAWholeTree()
    {
        string[] words = [.. Samples.Deep.SelectMany(tree => tree.Tokens).Take(300).Select(token => token.Word)];

        var parse = TrainedGrammar.Deep.Parse(new Sentence(words))[0];

        Assert.IsFalse(parse.IsPartial);
        Assert.HasCount(300, parse.Tree.Tokens);
    }
}
