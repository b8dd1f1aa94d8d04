using CoDecode.Decoding;
using CoDecode.Members.Collins;
using CoDecode.Members.Grammars;
using CoDecode.Members.Storage;
using CoDecode.Treebanks;
using CoDecode.Treebanks.Heads;

namespace CoDecode.Members.Tests.Collins;

[TestClass]
public sealed class CollinsTrainerTests
{
    private static readonly HeadRules Penn = HeadRules.Builtin("penn");
    private static readonly Sentence Gate = new("The farmer opened the old gate .".Split(' ')) { KBest = 2 };

    [TestMethod]
    [DataRow("(ROOT (NN owls))")]
    [DataRow("(ROOT (NP (NP (NP (NN owls)))))")]
    [DataRow("(ROOT (NP (NN owls)) (VP (VB hunt)) (. .))")]
    [DataRow("(ROOT (VP (VB give) (NP (NN a)) (NP (NN b)) (NP (NN c)) (NP (NN d)) (NP (NN e)) (NP (NN f))))")]
    public void Train_OneOddTree_ParsesItBack(string text)
    {
        var trees = TrainedGrammar.Read([.. Enumerable.Repeat(text, 30)]);
        var sentence = Batches.SentencesOf(trees)[0] with { Tags = [.. trees[0].Tokens.Select(token => token.Tag)] };

        var parse = Samples.Parse(CollinsTrainer.Train(trees, [], Penn, Samples.Tiny), [sentence])[0];

        Assert.AreEqual((trees[0], false), (parse.Tree, parse.IsPartial));
    }

    [TestMethod]
    [DataRow(false, "NP")]
    [DataRow(true, "NP-SBJ")]
    public void Train_FunctionTags_PrintsThemOnlyIfKept(bool keep, string subject)
    {
        var tree = new Tree([new("owls", "NNS"), new("hunt", "VBP")], [new("S", 0, 2), new("NP-SBJ", 0, 1), new("VP", 1, 2)]);

        var model = CollinsTrainer.Train(
            [.. Enumerable.Repeat(tree, 30)], [], Penn, Samples.Tiny with { KeepFunctionTags = keep });

        var parse = Samples.Parse(model, [new(["owls", "hunt"]) { Tags = ["NNS", "VBP"] }])[0];
        Assert.AreEqual($"(ROOT (S ({subject} (NNS owls)) (VP (VBP hunt))))", BracketWriter.Write(parse.Tree, features: false));
    }

    [TestMethod]
    public void Train_AnyThreads_StoresTheSameBytesAndTheRules()
    {
        Model Train(int threads) => CollinsTrainer.Train(
            [.. Samples.Deep.Take(40)], [.. Samples.Deep.TakeLast(10)], Penn, Samples.Tiny with { Threads = threads });

        var model = Train(1);

        CollectionAssert.AreEqual(model.File, Train(3).File);
        Assert.AreEqual(Penn.Text, ((CollinsGrammar)((GrammarMember)model.Member).Grammar).HeadRules);
    }

    [TestMethod]
    public void Load_TheFirstVersion_ParsesAsItDid()
    {
        var parse = Samples.Parse(ModelFile.Load(TestFiles.Fixture("v1-collins.model")), [Gate])[0];

        Assert.AreEqual(Samples.Deep[0], parse.Tree);
        Assert.AreEqual(3.01, parse.Score, 0.05);
    }

    [TestMethod]
    public void Parse_InAnyOrder_GivesTheSameTreesAndScores()
    {
        var sentences = Batches.SentencesOf(Samples.Deep.TakeLast(20));
        IEnumerable<(Tree, float)> Parse(IEnumerable<Sentence> order) =>
            Samples.Parse(ModelFile.Load(TestFiles.Fixture("v1-collins.model")), [.. order]).Select(p => (p.Tree, p.Score));

        CollectionAssert.AreEqual(Parse(sentences).ToArray(), Parse(Enumerable.Reverse(sentences)).Reverse().ToArray());
    }

    [TestMethod]
    public void Open_DamagedGrammarWithAValidChecksum_IsRefusedOrParses()
    {
        const int PayloadAt = 48;
        var good = ModelFile.Load(TestFiles.Fixture("v1-collins.model"));
        using var grammar = new MemoryStream();
        ((GrammarMember)good.Member).Grammar.Write(new PayloadWriter(grammar));
        var before = good.File[PayloadAt..^(int)grammar.Length];
        var parsed = 0;

        new MutationRun(typeof(BadInputException)) { Copies = 600 }.Check(new Mutator(grammar.ToArray()), damaged =>
        {
            var model = ModelFile.Open(StoredMutationTests.Reseal(good.File, [.. before, .. damaged]), "damaged.model");
            Assert.IsNotEmpty(model.Describe());
            var parse = Samples.Parse(model, [Gate])[0];
            Assert.HasCount(Gate.Words.Count, parse.Tree.Tokens);
            Assert.IsTrue(float.IsFinite(parse.Score));
            parsed++;
        });

        Assert.IsGreaterThan(0, parsed);
    }
}
