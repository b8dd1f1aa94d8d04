using CoDecode.Decoding;
using CoDecode.Server.Pipeline;
using static CoDecode.Protocol.V1.SentenceStatus;
using static CoDecode.Server.Tests.Samples;

namespace CoDecode.Server.Tests;

[TestClass]
public sealed class ConstraintTests
{
    private static readonly SentenceInput Four = Input("a b c d") with { Members = MemberChoice.Everyone };

    [TestMethod]
    public async Task Parse_WithConstraints_EveryMemberObeysOrHasNoTree()
    {
        var sentences = Sentences(150).Where(sentence => sentence.Words.Count > 3)
            .Select(sentence => sentence with { Required = [new(0, 2)], Forbidden = [new(2, 4)] });
        await using var cluster = new TestCluster();

        var results = await (await cluster.StartAllAsync(Members(2))).ParseAllAsync(sentences);

        foreach (var tree in results.SelectMany(r => r.Members).SelectMany(m => m.Trees).Where(tree => !tree.Placeholder))
        {
            var spans = tree.Nodes.Select(node => (node.Start, node.End)).ToArray();
            Assert.Contains((0, 2), spans);
            Assert.DoesNotContain((2, 4), spans);
        }

        CollectionAssert.AreEquivalent(new[] { Ok, Unparsable }, results.Select(result => result.Status).Distinct().ToArray());
        Assert.Contains("member 'm1' found no tree that obeys the constraints", results.Select(result => result.Message));
    }

    [TestMethod]
    public async Task Parse_ImpossibleConstraints_RefusesOnlyThoseSentences()
    {
        var other = Members(2)[1];
        var labels = other.Info.Labels with { Names = ["A", "B", "C", "D"] };
        (SentenceInput Sentence, string Reason)[] cases =
        [
            (Four with { Required = [new(0, 5)] }, "outside the sentence's 4 words"),
            (Four with { Forbidden = [new(-1, 2)] }, "outside the sentence's 4 words"),
            (Four with { Words = [], Required = [new(0, 1)] }, "outside the sentence's 0 words"),
            (Four with { Required = [new(0, 2), new(1, 3)] }, "cross"),
            (Four with { Required = [new(0, 2, "NP")], Forbidden = [new(0, 2)] }, "both required and forbidden"),
            (Four with { Required = [new(0, 2, "XP")] }, "no member has the label of the required span 0-2:XP"),
            (Four with { Forbidden = [new(0, 2, new string('X', 101))] }, "more than 100 characters"),
            (Four with { Forbidden = [.. Enumerable.Repeat(new SpanConstraint(0, 1), 5000)] }, "at most 1000"),
        ];
        var peersLabel = Four with { Required = [new(0, 2, "A")], Members = MemberChoice.Lead };
        await using var cluster = new TestCluster();
        var client = await cluster.StartAllAsync(
            [Members(1)[0], new AlteredMember(other) { Info = other.Info with { Labels = labels } }]);

        var results = await client.ParseAllAsync([.. cases.Select(item => item.Sentence), peersLabel]);

        foreach (var (result, (_, reason)) in results.Zip(cases))
        {
            Assert.AreEqual(Malformed, result.Status);
            Assert.Contains(reason, result.Message);
        }

        Assert.AreEqual(Ok, results[^1].Status);
    }

    [TestMethod]
    public async Task Decode_MoreConstraintsThanFitAMessage_AreCutIntoBatches()
    {
        var span = new SpanConstraint(0, 1, new string('語', Limits.LabelCharacters));
        var sentence = Input("a") with { Forbidden = [.. Enumerable.Repeat(span, SpanConstraint.Limit)] };
        var largest = 0;
        var member = new WatchedMember(Members(1)[0], batch =>
            largest = Math.Max(largest, Wire.BatchWire.WriteBatch([.. batch.Select(s => new Job(s, []))], "").CalculateSize()));

        await ParseLocallyAsync(
            new[] { member }.With(new()), Enumerable.Repeat(sentence, 60), new() { Threads = 1, BatchWords = 50_000 });

        Assert.IsInRange(1, Limits.ReplyBytes, largest);
    }
}
