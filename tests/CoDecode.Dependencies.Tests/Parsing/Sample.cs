using CoDecode.Decoding;
using CoDecode.Members;
using CoDecode.Treebanks;
using CoDecode.Treebanks.Conllu;

namespace CoDecode.Dependencies.Tests.Parsing;

/// <summary>The sample treebank, and models trained on it once.</summary>
internal static class Sample
{
    public static Tree[] Trees { get; } = Read(Path.Combine(TestFiles.RepositoryRoot, "tests", "Common", "sample.conllu"));

    public static Lazy<Model> Ensemble { get; } = new(() => Train(new() { Ensemble = true }, threads: 1));

    public static Lazy<Model> Backward { get; } = new(() => Train(new() { Backward = true }, threads: 1));

    public static Tree[] Read(string path) => [.. ConlluReader.Read(path, new()).Select(sentence => sentence.ToTree())];

    public static Model Train(DependencyOptions options, int threads) =>
        DependencyTrainer.Train(Trees, Trees[..5], new TrainingOptions("sample") { Threads = threads }, options);

    public static IReadOnlyList<ScoredTree> Parse(this Model model, Sentence sentence) =>
        new MemberDecoder(model.Member, [], new()).DecodeAlone([sentence])[0].Trees;

    public static Sentence Words(string text) => new(text.Split(' '));

    public static void AssertSingleRooted(IReadOnlyList<Arc> arcs)
    {
        Assert.IsNull(DependencyTrees.FindFault(arcs));
        Assert.AreEqual(1, arcs.Count(arc => arc.Head == 0));
    }
}
