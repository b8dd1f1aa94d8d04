using System.Text.Json;
using CoDecode.Decoding;
using CoDecode.Server.Pipeline;
using CoDecode.Server.Wire;
using CoDecode.Treebanks;
using Google.Protobuf;
using V1 = CoDecode.Protocol.V1;

namespace CoDecode.Server.Tests;

[TestClass]
public sealed class WireTests
{
    private static readonly ScoredTree Small = new(TreebankReader.Parse("(ROOT (S (NP (N a) (N b)) (V c)))"), 2, [0.5f, 0.25f]);
    private static readonly Sentence[] Sentences = [new(["a", "b", "c"]) { KBest = 100_000 }];
    private static readonly V1.Batch Batch = BatchWire.WriteBatch([new Job(Sentences[0], ["m"])], "m");

    [TestMethod]
    public void Split_AHugeBlock_TravelsInSmallPartsAndJoinsAgain()
    {
        var random = new Random(1);
        int[] Ints() => [.. Enumerable.Range(0, 120_000).Select(_ => random.Next(-1, 1000))];
        float[] Floats() => [.. Ints().Select(i => i / 7f)];
        SparseRows Rows() => new(Ints(), Ints(), Floats());
        var block = new CacheBlock
        {
            Length = 1,
            Counts = Ints(),
            Starts = Ints(),
            Chains = Ints(),
            Baselines = Floats(),
            Posteriors = Floats(),
            Lefts = Ints(),
            Rights = Ints(),
            Evidence = new WordEvidence(Rows(), Rows(), Rows(), Rows())
            {
                States = [.. Enumerable.Range(0, 2_000_000).Select(i => (byte)i)],
            },
        };

        var messages = CacheWire.Split(block, member: 2).Select(part => part.ToByteArray()).ToArray();
        var parts = new List<V1.Caches>();
        var whole = messages.Select(bytes => CacheWire.Collect(parts, V1.Caches.Parser.ParseFrom(bytes), 2, 1)).ToArray();

        Assert.IsLessThan(Limits.ReplyBytes, messages.Max(bytes => bytes.Length));
        CollectionAssert.AreEqual(new[] { false, false, true }, whole);
        Assert.AreEqual(JsonSerializer.Serialize(block), JsonSerializer.Serialize(CacheWire.Join(parts)));
    }

    [TestMethod]
    public void WriteParses_VeryManyTrees_TravelInSmallParts()
    {
        var parts = BatchWire.WriteParses(Batch, [new MemberParse([.. Enumerable.Repeat(Small, 100_000)])]).ToList();
        ReceivedTrees[] trees = [new()];
        parts.ForEach(part => BatchWire.ReadParses(part, Sentences, trees));

        Assert.IsLessThan(Limits.ReplyBytes, parts.Max(part => part.CalculateSize()));
        Assert.AreSame(parts[^1], parts.Single(part => !part.More));
        Assert.AreEqual(100_000, trees[0].ToParse().Trees.Count(tree => tree.Tree == Small.Tree));
    }

    [TestMethod]
    public void WriteParses_TreesNotWanted_SendsNone()
    {
        var batch = BatchWire.WriteBatch([new Job(Sentences[0], ["other"])], "m");

        Assert.IsEmpty(BatchWire.WriteParses(batch, [new MemberParse([Small])]).Single().Trees);
    }

    [TestMethod]
    public void ReadParses_ADamagedTree_IsRefused()
    {
        Action<V1.PackedTree>[] damages =
        [
            tree => tree.Sentence = 1, tree => tree.Tags.RemoveAt(0), tree => tree.Labels[0] = 99, tree => tree.Ends[0] = 4,
            tree => tree.Ends[0] = 1, tree => tree.Starts[0] = -1, tree => tree.Starts[1] = 2, tree => tree.Confidences.Clear(),
            tree => tree.Score = float.NaN, tree => tree.Confidences[0] = float.PositiveInfinity,
            tree => tree.Confidence = 1.5f, tree => tree.Alone = true,
        ];
        foreach (var damage in damages)
        {
            var part = BatchWire.WriteParses(Batch, [new MemberParse([Small])]).Single();
            damage(part.Trees[0]);

            Assert.ThrowsExactly<InvalidDataException>(() => BatchWire.ReadParses(part, Sentences, [new()]));
        }
    }

    [TestMethod]
    public void ReadWelcome_AnOversizedSketch_IsRefused()
    {
        var welcome = RosterWire.WriteWelcome(Samples.Members(1)[0].Info with { Sketch = new uint[TrainingSketch.Size] });
        Assert.HasCount(TrainingSketch.Size, RosterWire.Read(welcome).Sketch);

        welcome.Sketch.Add(1);

        Assert.ThrowsExactly<InvalidDataException>(() => RosterWire.Read(welcome));
    }
}
