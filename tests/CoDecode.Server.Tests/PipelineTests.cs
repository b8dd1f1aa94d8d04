using CoDecode.Decoding;
using CoDecode.Server.Pipeline;
using CoDecode.Treebanks;
using static CoDecode.Server.Tests.Samples;

namespace CoDecode.Server.Tests;

[TestClass]
public sealed class PipelineTests
{
    [TestMethod]
    public async Task Parse_EndlessInput_ReadsOnlyAFewWindowsAhead()
    {
        var (read, taken, furthestAhead) = (0, 0, 0);
        var endless = Enumerable.InfiniteSequence(0, 1).Select(_ =>
        {
            Interlocked.Increment(ref read);
            return Input("a b c d");
        });
        var pipeline = new ParsePipeline(
            Members(1).With(new ConsensusOptions()), new PipelineOptions { BatchWords = 20, Threads = 2 });

        await pipeline.ParseAsync(endless.ToAsyncEnumerable()).SelectMany(run => run).Take(3000)
            .Select(_ => furthestAhead = Math.Max(furthestAhead, Volatile.Read(ref read) - ++taken)).AllInTime();

        Assert.AreEqual(3000, taken);
        Assert.IsLessThan(200, furthestAhead);
    }

    [TestMethod]
    public async Task Parse_InputThrows_AnswersTheSentencesBeforeIt()
    {
        var answered = 0;
        var sentences = Enumerable.Range(0, 50).Select(i => i < 40 ? Input("a b") : throw new BadInputException("bad byte"));
        var pipeline = new ParsePipeline(Members(2).With(new ConsensusOptions()), new PipelineOptions());

        await Assert.ThrowsExactlyAsync<BadInputException>(() =>
            pipeline.ParseAsync(sentences.ToAsyncEnumerable()).Select(run => answered += run.Count).AllInTime());

        Assert.AreEqual(40, answered);
    }

    [TestMethod]
    public void Decoded_OneMemberHasNoTree_IsUnparsableButKeepsTheOthers()
    {
        var tree = new ScoredTree(TreebankReader.Parse("(ROOT (S (N a) (V b)))"), 1, [1]);

        var result = SentenceResult.Decoded(Input("a b"), [("m0", new MemberParse([tree])), ("m1", new MemberParse([]))]);

        Assert.AreEqual((Outcome.Unparsable, "member 'm1' found no tree"), (result.Outcome, result.Message));
        Assert.AreSame(tree, result.Members[0].Trees[0]);
        Assert.IsTrue(result.Members[1].IsPlaceholder);
        Assert.AreEqual("(ROOT (NOPARSE (XX a) (XX b)))", BracketWriter.Write(result.Members[1].Trees[0].Tree));
    }

    [TestMethod]
    public void ListOf_NestedPhrases_GivesEachItsParent()
    {
        var tree = TreebankReader.Parse("(ROOT (S (NP (N a)) (VP (V b) (NP (N c)))) (PP (P d)))");

        var nodes = TreeNode.ListOf(new ScoredTree(tree, 0, [0.1f, 0.2f, 0.3f, 0.4f, 0.5f]), isPlaceholder: false);

        TreeNode[] expected =
        [
            new("ROOT", 0, 4, -1, 1), new("S", 0, 3, 0, 0.1f), new("NP", 0, 1, 1, 0.2f),
            new("VP", 1, 3, 1, 0.3f), new("NP", 2, 3, 3, 0.4f), new("PP", 3, 4, 0, 0.5f),
        ];
        CollectionAssert.AreEqual(expected, nodes);
    }
}
