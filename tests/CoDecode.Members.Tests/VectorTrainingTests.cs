using System.Text;
using CoDecode.Members.Span;
using CoDecode.Treebanks;

namespace CoDecode.Members.Tests;

/// <summary>Random words in random order, so that only a word's vector tells its tag.</summary>
[TestClass]
public sealed class VectorTrainingTests
{
    private static readonly Token[] Words = Invent();
    private static readonly Tree[] Trees = [.. Words.Chunk(4).Select(tokens => new Tree(tokens, [new Constituent("S", 0, 4)]))];
    private static readonly Tree[] Seen = Trees[..100], Unseen = Trees[100..];
    private static readonly WordVectors Vectors = VectorsOf(Words);
    private static readonly Lazy<Model> Trained =
        new(() => SpanTrainer.Train(Seen, [], Samples.Tiny with { Vectors = Vectors, Epochs = 50 }));

    [TestMethod]
    public void Load_SavedModel_TagsUnseenWordsLikeTheirNeighboursInVectorSpace()
    {
        using var folder = new ScratchFolder();
        ModelFile.Save(Trained.Value, folder.PathOf("m.model"));

        var model = ModelFile.Load(folder.PathOf("m.model"));

        Assert.IsGreaterThan(0.9, Accuracy(model, word => word));
        Assert.IsGreaterThan(0.8, Accuracy(model, word => char.ToUpperInvariant(word[0]) + word[1..]));
        Assert.IsLessThan(0.7, Accuracy(model, word => word + "x"));
        AssertHolds(Vectors, model);
    }

    [TestMethod]
    public void Train_WarmStartWithoutVectors_KeepsTheEarlierModels()
    {
        var model = SpanTrainer.Train(Seen[..20], [], Samples.Tiny with { Init = Trained.Value });

        Assert.IsGreaterThan(0.9, Accuracy(model, word => word));
        AssertHolds(Vectors, model);
    }

    [TestMethod]
    public void Train_WarmStartWithOtherVectors_ReplacesThem()
    {
        var others = VectorsOf([.. Words[50..90].Reverse()]);

        AssertHolds(others, SpanTrainer.Train(Seen[..20], [], Samples.Tiny with { Init = Trained.Value, Vectors = others }));
    }

    /// <summary>Training must leave the vectors as they are, apart from the rounding of the file.</summary>
    private static void AssertHolds(WordVectors vectors, Model model)
    {
        var (lexicon, table) = (Samples.Inside(model).Lexicon, Samples.Inside(model).Network.Words.Weights);
        var projected = vectors.Project(table.Columns);
        Assert.AreEqual(vectors.Count, lexicon.Keys.Length - lexicon.Trained);
        foreach (var (row, key) in vectors.Keys.Index())
        {
            var step = projected[row].ToArray().Max(Math.Abs) / 100;
            Assert.IsLessThan(
                step, projected[row].ToArray().Zip(table[lexicon.Find(key)].ToArray(), (x, y) => Math.Abs(x - y)).Max());
        }
    }

    private static double Accuracy(Model model, Func<string, string> respell) => Samples
        .Parse(model, [.. Unseen.Select(tree => new Decoding.Sentence([.. tree.Tokens.Select(token => respell(token.Word))]))])
        .SelectMany(parse => parse.Tree.Tokens)
        .Zip(Unseen.SelectMany(tree => tree.Tokens), (found, gold) => found.Tag == gold.Tag ? 1 : 0).Average();

    private static Token[] Invent()
    {
        var random = new Random(1);
        return
        [
            .. Enumerable.Range(0, 500)
                .Select(_ =>
                    new Token(new string(random.GetItems<char>("abcdefghijklmnopqrstuvw", 7)), random.Next(2) == 0 ? "N" : "V")),
        ];
    }

    /// <summary>Two noisy clusters, in more dimensions than the network has.</summary>
    private static WordVectors VectorsOf(Token[] words)
    {
        var random = new Random(2);
        var lines = words.Select(word => $"{word.Word} " + string.Join(
            ' ', Enumerable.Range(0, 40).Select(i => random.Next(-9, 10) + ((i % 2 == 0) == (word.Tag == "N") ? 6 : -6))));
        return WordVectorsTests.Read(Encoding.UTF8.GetBytes(string.Join('\n', lines)));
    }
}
