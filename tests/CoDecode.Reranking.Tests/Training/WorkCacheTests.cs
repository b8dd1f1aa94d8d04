using CoDecode.Decoding;
using CoDecode.Reranking.Training;
using CoDecode.Treebanks;

namespace CoDecode.Reranking.Tests.Training;

[TestClass]
public sealed class WorkCacheTests
{
    private static readonly Tree Parsed =
        DependencyTrees.Create([new("Dogs", "NNS", "Num=pl"), new("bark", "VBP")], [new(2, "subj"), new(0, "root")]);

    private int _made;

    [TestMethod]
    public void GetLists_TheSameInputsAgain_ReadsWhatWasMade()
    {
        using var folder = new ScratchFolder();
        var cache = new WorkCache(folder.Path, Assert.Fail);
        cache.GetLists("lists", "one", Make);

        var lists = cache.GetLists("lists", "one", Make);

        Assert.AreEqual((1, 0, Parsed, -2f), (_made, lists[0].Count, lists[1][0].Tree, lists[1][0].Score));
        CollectionAssert.AreEqual(Make()[1][0].Confidences.ToArray(), lists[1][0].Confidences.ToArray());
    }

    [TestMethod]
    public void GetLists_OtherInputsOrADamagedFile_MakesThemAgain()
    {
        using var folder = new ScratchFolder();
        List<string> notes = [];
        var cache = new WorkCache(folder.Path, notes.Add);
        cache.GetLists("lists", "one", Make);
        File.AppendAllText(Directory.GetFiles(folder.Path).Single(), "x");

        cache.GetLists("lists", "one", Make);
        cache.GetLists("lists", "two", Make);

        Assert.AreEqual(3, _made);
        Assert.Contains("damaged", notes.Single());
    }

    private IReadOnlyList<ScoredTree>[] Make()
    {
        _made++;
        return [[], [new ScoredTree(Parsed, -2, [0.5f, 0.25f])]];
    }
}
