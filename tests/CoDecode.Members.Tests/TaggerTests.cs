using CoDecode.Decoding;
using CoDecode.Members.Tagging;
using CoDecode.Treebanks;

namespace CoDecode.Members.Tests;

[TestClass]
public sealed class TaggerTests
{
    /// <summary>Only the word before it says what "saw" is, and only its ending what number a noun has.</summary>
    private static readonly Tree[] Trees =
    [
        .. Enumerable.Range(0, 80).Select(i => new Tree(
            i % 2 == 0
                ? [new("the", "D"), new("saw", "N", "Num=sg"), new("cuts", "V"),
                    new($"{(char)('a' + (i % 26))}ogs", "N", "Num=pl")]
                : [new("we", "P"), new("saw", "V"), new("the", "D"), new($"{(char)('a' + (i % 26))}og", "N", "Num=sg")],
            [])),
    ];

    private static readonly WordTagger Tagger = new TaggerTrainer(Trees, seed: 1, threads: 1).Train();

    [TestMethod]
    public void Tag_AmbiguousAndUnknownWords_FollowContextAndEnding()
    {
        var tagged = Tagger.Tag([new(["the", "saw", "cuts", "frogs"]), new(["we", "saw", "the", "frog"])]);

        Assert.AreEqual(
            "D N Num=sg V N Num=pl P V D N Num=sg",
            string.Join(' ', tagged.SelectMany(s => s.Tokens).Select(token => $"{token.Tag} {token.Features}".Trim())));
        Assert.AreEqual(1, tagged[0].TagProbabilities(1).ToArray().Sum(), 1e-4);
        Assert.IsGreaterThan(0.8f, tagged[0].FeatureProbabilities(3)[Tagger.Features.ToList().IndexOf("Num=pl")]);
    }

    [TestMethod]
    public void Tag_GivenTags_AreKeptAndKnownOnesAreCertain()
    {
        var tagged = Tagger.Tag([new Sentence(["we", "saw"]) { Tags = ["odd", "D"] }])[0];

        Assert.AreEqual(("odd", "D"), (tagged.Tokens[0].Tag, tagged.Tokens[1].Tag));
        Assert.AreEqual(1, tagged.TagProbabilities(0).ToArray().Sum(), 1e-4);
        Assert.AreEqual(1, tagged.TagProbabilities(1)[Tagger.Tags.ToList().IndexOf("D")]);
    }

    [TestMethod]
    public void Jackknife_TagSeenInOneFoldOnly_IsNotPredictedThereWhateverTheThreads()
    {
        Tree[] trees = [.. Enumerable.Repeat(new Tree([new("hello", "I")], []), 20), .. Trees];
        static Token[] Tokens(TaggedSentence[] tagged) => [.. tagged.SelectMany(sentence => sentence.Tokens)];

        var tokens = Tokens(new TaggerTrainer(trees, seed: 1, threads: 1).Jackknife());

        Assert.AreEqual("I", new TaggerTrainer(trees, seed: 1, threads: 1).Train().Tag([new(["hello"])])[0].Tokens[0].Tag);
        Assert.IsFalse(tokens.Any(token => token.Tag == "I"));
        CollectionAssert.AreEqual(Trees.SelectMany(tree => tree.Tokens).ToArray(), tokens[20..]);
        CollectionAssert.AreEqual(tokens, Tokens(new TaggerTrainer(trees, seed: 1, threads: 3).Jackknife()));
    }
}
