using CoDecode.Decoding;
using CoDecode.Server.Pipeline;
using CoDecode.Treebanks;
using static CoDecode.Server.Tests.Samples;

namespace CoDecode.Server.Tests;

[TestClass]
public sealed class ExplanationTests
{
    [TestMethod]
    public void Of_TreesThatDiffer_ListsEachSurplusPhraseWithItsConfidence()
    {
        var tree = TreebankReader.Parse("(ROOT (S (NP (N a) (N b)) (V c)))");
        var alone = new ScoredTree(tree, 0, [0.9f, 0.6f]) { Confidence = 0.3f };
        var together = new ScoredTree(tree with { Constituents = [new("S", 0, 3), new("S", 0, 3)] }, 0, [0.8f, 0.7f]);

        var explanation = Explanation.Of(alone, together);

        Assert.AreEqual(new ChangedPhrase(new("S", 0, 3), null, 0.7f), explanation.Added.Single());
        Assert.AreEqual(new ChangedPhrase(new("NP", 0, 2), 0.6f, null), explanation.Removed.Single());
        Assert.AreEqual(0.3f, explanation.ConfidenceAlone);
    }

    [TestMethod]
    public async Task Parse_Explained_LeadsFromEachMembersOwnTreeToTheSharedOne()
    {
        var members = Members(2);
        await using var cluster = new TestCluster();
        var client = await cluster.StartAllAsync(members);

        var plain = await client.ParseAllAsync(Sentences(30));
        var explained = await client.ParseAllAsync(Sentences(30).Select(sentence => sentence with { Explain = true }));

        for (var m = 0; m < members.Length; m++)
        {
            var alone = await ParseLocallyAsync([members[m]], Sentences(30));
            Assert.IsTrue(explained.Any(result => result.Members[m].Explanation.Removed.Count > 0));
            for (var s = 0; s < alone.Length; s++)
            {
                var (own, shared) = (alone[s].Members[0].Trees[0], explained[s].Members[m]);
                var before = own.Nodes.Select(n => (n.Label, n.Start, n.End));
                var after = shared.Trees[0].Nodes.Select(n => (n.Label, n.Start, n.End));
                CollectionAssert.AreEquivalent(
                    before.Concat(shared.Explanation.Added.Select(c => (c.Label, c.Start, c.End))).ToArray(),
                    after.Concat(shared.Explanation.Removed.Select(c => (c.Label, c.Start, c.End))).ToArray());
                Assert.AreEqual(own.Confidence, shared.Explanation.ConfidenceAlone);
                Assert.AreEqual(plain[s].Members[m].Trees, shared.Trees);
                Assert.IsNull(plain[s].Members[m].Explanation);
            }
        }
    }
}
