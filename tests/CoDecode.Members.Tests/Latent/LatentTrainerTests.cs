using CoDecode.Decoding;
using CoDecode.Members.Grammars;
using CoDecode.Members.Latent;
using CoDecode.Members.Storage;
using CoDecode.Treebanks;

namespace CoDecode.Members.Tests.Latent;

[TestClass]
public sealed class LatentTrainerTests
{
    [TestMethod]
    public void Train_AnyThreads_GivesTheSameBytesAndLearnsTheTreebank()
    {
        Model Train(int threads) =>
            LatentTrainer.Train(
                [.. Samples.Deep.SkipLast(20)], [], Samples.Tiny with { Threads = threads }, new() { Grammars = 2 });

        var model = Train(threads: 1);

        CollectionAssert.AreEqual(model.File, Train(threads: 3).File);
        Assert.IsGreaterThan(95, Samples.F1(model, [.. Samples.Deep.Take(100)]));
        var factors = ((LatentGrammar)((GrammarMember)model.Member).Grammar).Factors;
        CollectionAssert.AreNotEqual(factors[0].Rules.Values, factors[1].Rules.Values);
    }

    [TestMethod]
    [DataRow("(ROOT (N owls))")]
    [DataRow("(ROOT (N owls) (V hunt) (N voles))")]
    [DataRow("(ROOT (NP (N owls)) (VP (V hunt)))")]
    [DataRow("(ROOT (NP (NP (NP (N barn) (N owls)))))")]
    [DataRow("(ROOT (S (NP-SBJ (S (NP-SBJ (N owls)))) (VP (V hunt))))")]
    public void Train_OneOddTree_ParsesItBack(string brackets)
    {
        var tree = TreebankReader.Parse(brackets);
        var sentence = Batches.SentencesOf([tree])[0] with { Tags = [.. tree.Tokens.Select(token => token.Tag)] };

        var model = LatentTrainer.Train([tree], [tree], Samples.Tiny with { KeepFunctionTags = true }, new() { Rounds = 3 });

        var parse = Samples.Parse(model, [sentence])[0];
        Assert.AreEqual((tree, false), (parse.Tree, parse.IsPartial));
        Assert.HasCount(7, Samples.Parse(model, [new([.. "a b c d e f g".Split(' ')])])[0].Tree.Tokens);
    }

    [TestMethod]
    public void Load_LatentModelOfVersion1_ParsesAsItDid()
    {
        var model = ModelFile.Load(TestFiles.Fixture("v1-latent.model"));

        var parse = Samples.Parse(model, [new(["The", "sailor", "opened", "the", "box", "."])])[0];

        Assert.AreEqual(("latent", "81c4be89dfcf1e13"), (model.Member.Info.Kind, model.Member.Info.Fingerprint));
        Assert.AreEqual(
            "(ROOT (S (NP (DT The) (NN sailor)) (VP (VBD opened) (NP (DT the) (NN box))) (. .)))",
            BracketWriter.Write(parse.Tree, features: true));
        Assert.AreEqual(-1.448, parse.Score, 0.01);
    }

    [TestMethod]
    [DataRow(RareWords.Replace)]
    [DataRow(RareWords.ExtendLex)]
    public void Read_ADamagedGrammar_IsRefusedOrParses(RareWords rareWords)
    {
        var (toy, parsed) = (Toy.Ambiguous, 0);
        var (stream, sentence) = (new MemoryStream(), toy.Tag("owls/N hunt/V/N mice/N in/P fields/N"));
        toy.Learn(new() { RareWords = rareWords, Lexicon = new("test", [(new("mice", "N"), 1)]) })
            .Write(new PayloadWriter(stream));
        var info = new MemberInfo("toy", "latent", "", toy.Labels, toy.Tagger.Tags, toy.Tagger.Features);

        new MutationRun(typeof(InvalidDataException)) { Copies = 1500 }.Check(new Mutator(stream.ToArray()), bytes =>
        {
            var grammar = LatentGrammar.Read(new PayloadReader(bytes), toy.Labels, toy.Tagger);
            var words = new Sentence([.. sentence.Tokens.Select(token => token.Word)]);
            var pass = new GrammarAnalyser(info, grammar).Analyse(words, sentence, withEvidence: true);
            Assert.IsNotEmpty(grammar.Describe());
            Assert.IsTrue(pass.Candidates.All(span => span.Posterior is >= 0 and <= 1));
            parsed++;
        });

        Assert.IsGreaterThan(0, parsed);
    }
}
