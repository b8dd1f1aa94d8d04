using CoDecode.Treebanks;

namespace CoDecode.Cli.Tests;

[TestClass]
public sealed class SampleTests
{
    private static readonly string Folder = Path.Combine(TestFiles.RepositoryRoot, "src", "CoDecode.Cli", "Samples");
    private static readonly string[] Demo = File.ReadAllLines(Path.Combine(Folder, "sentences.txt"));

    [TestMethod]
    public void Samples_AllFiles_RepeatNoSentence()
    {
        var sentences = Read("deep.mrg").Concat(Read("flat.mrg"))
            .Select(tree => string.Join(' ', tree.Tokens.Select(token => token.Word)));

        CollectionAssert.AllItemsAreUnique(sentences.Concat(Demo).ToArray());
    }

    [TestMethod]
    [DataRow("deep.mrg")]
    [DataRow("flat.mrg")]
    public void Samples_EachTreebank_KnowsTheDemosWords(string name)
    {
        var known = Read(name).SelectMany(tree => tree.Tokens, (_, token) => token.Word);

        Assert.AreEqual("", string.Join(' ', Demo.SelectMany(line => line.Split(' ')).Except(known)));
    }

    [TestMethod]
    [DataRow("deep.mrg")]
    [DataRow("flat.mrg")]
    public void Samples_EachTreebank_UsesOnlyTheLabelsItsSectionDescribes(string name)
    {
        var section = File.ReadAllText(Path.Combine(Folder, "README.md")).Split("\n## ")
            .Single(text => text.StartsWith(name, StringComparison.Ordinal));
        var labels = Read(name).SelectMany(tree => tree.Constituents, (_, phrase) => phrase.Label).Distinct();

        Assert.AreEqual("", string.Join(' ', labels.Where(label => !section.Contains($"`{label}`"))));
    }

    private static IEnumerable<Tree> Read(string name) => File.ReadLines(Path.Combine(Folder, name)).Select(TreebankReader.Parse);
}
