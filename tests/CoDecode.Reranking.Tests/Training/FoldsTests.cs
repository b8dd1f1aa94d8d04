using CoDecode.Reranking.Training;

namespace CoDecode.Reranking.Tests.Training;

[TestClass]
public sealed class FoldsTests
{
    [TestMethod]
    [DataRow(2, 2, 1)]
    [DataRow(7, 5, 2)]
    [DataRow(103, 5, 8)]
    public void Map_EveryFold_AnswersEachSentenceOnceAndNeverFromItsOwnTraining(int sentences, int count, int threads)
    {
        var folds = new Folds(sentences, count);

        var results = folds.Map(
            threads, (fold, _) => Array.ConvertAll(folds.Inside(fold), sentence => (sentence, Seen: folds.Outside(fold))));

        CollectionAssert.AreEqual(Enumerable.Range(0, sentences).ToArray(), results.Select(result => result.sentence).ToArray());
        Assert.IsTrue(results.All(result => result.Seen.Length > 0 && !result.Seen.Contains(result.sentence)));
        Assert.IsTrue(Enumerable.Range(0, count).All(fold => Math.Abs(folds.Inside(fold).Length - (sentences / count)) <= 4));
    }
}
