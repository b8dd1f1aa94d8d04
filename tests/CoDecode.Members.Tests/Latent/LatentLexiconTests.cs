using CoDecode.Members.Latent;
using CoDecode.Members.Latent.Words;
using CoDecode.Members.Tagging;
using CoDecode.Treebanks;

namespace CoDecode.Members.Tests.Latent;

[TestClass]
public sealed class LatentLexiconTests
{
    [TestMethod]
    [DataRow("new", 0.25)]
    [DataRow("run", ((3 * (2.25 / 3.5)) + 0.25) / (1 + 3))]
    [DataRow("go", 0.25 / 1.5)]
    [DataRow("owl", 40.25 / 40.5)]
    [DataRow("unheard", 0.5)]
    public void TagProbabilities_ANoun_FollowsEquationOne(string word, double noun)
    {
        // Half of the rare tokens are nouns, so the half token of smoothing adds 0.25 to a word's nouns.
        var toy = Toy.Of(
            ["(ROOT (S (N run) (N run) (V run) (V go)))", .. Enumerable.Repeat("(ROOT (N owl))", 40)]);
        var external = new ExternalLexicon(
            "test", [.. "new run owl".Split(' ')
                .SelectMany(form => new[] { (new Token(form, "N"), 1.0), (new Token(form, "V"), 3.0) })]);
        var lexicon = toy.Words(new() { RareWords = RareWords.ExtendLex, Lexicon = external }).Lexicon;
        var probabilities = new float[2];

        ExtendedLexicon.TagProbabilities(lexicon, word, probabilities);

        Assert.AreEqual(noun, probabilities[0], 1e-6);
        Assert.AreEqual(1 - noun, probabilities[1], 1e-6);
    }

    [TestMethod]
    [DataRow(Preterminals.Main, 0.95f, "Object")]
    [DataRow(Preterminals.Main, 0.05f, "Subject")]
    [DataRow(Preterminals.Full, 0.95f, "Object")]
    [DataRow(Preterminals.Full, 0.05f, "Subject")]
    public void Parse_AnUnknownWord_IsReplacedByItsPredictedMorphology(Preterminals kind, float accusative, string label)
    {
        Tree Clause(int noun) => new(
            [new("sees", "V"), new($"noun{noun}", "N", noun % 2 == 0 ? "Case=acc" : "Case=nom")],
            [new("S", 0, 2), new(noun % 2 == 0 ? "Object" : "Subject", 1, 2)]);
        var toy = new Toy([.. Enumerable.Range(0, 40).Select(Clause)]);
        var sentence =
            new TaggedSentence([new("sees", "V"), new("it", "N")], [0, 1, 0, 0, 1, 0, accusative, 1 - accusative], tags: 2);

        var pass = toy.Parse(toy.Learn(new() { Preterminals = kind, Rounds = 1 }).CreateParser(), sentence)!;

        var likely = pass.Candidates.Single(span => span.Start == 1 && span.Posterior > 0.75);
        Assert.AreEqual(label, toy.Labels.Names[toy.Labels.Chains[likely.Chain].Single()]);
    }

    [TestMethod]
    public void Read_TabsOrSpaces_GivesTheAnalyses()
    {
        using var folder = new ScratchFolder();
        var path = folder.Write("words.tsv", "\uFEFFhest\tno##Case=þf##\t2.5\r\n\r\nNew York\tNNP\t\r\n # #  \r\nnever RB 0\r\n");

        CollectionAssert.AreEqual(
            new[] { (new Token("hest", "no", "Case=þf"), 2.5), (new Token("New York", "NNP"), 1), (new Token("#", "#"), 1) },
            ExternalLexicon.Read(path, null, null).Analyses.ToArray());
    }

    [TestMethod]
    [DataRow("a DT\nlonely\n", "line 2: expected a word, a tag")]
    [DataRow("a DT NaN\n", "line 1: the third field must be a count")]
    [DataRow("a DT -1\n", "line 1: the third field must be a count")]
    [DataRow("\n", "has no words")]
    public void Read_ABadLexicon_NamesTheFault(string text, string fault)
    {
        using var folder = new ScratchFolder();

        var error =
            Assert.ThrowsExactly<BadInputException>(() => ExternalLexicon.Read(folder.Write("words.tsv", text), null, null));

        Assert.Contains(fault, error.Message);
    }
}
