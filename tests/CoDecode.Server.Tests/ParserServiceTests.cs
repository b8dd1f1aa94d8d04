using System.Threading.Channels;
using CoDecode.Server.Pipeline;
using Grpc.Core;
using static CoDecode.Protocol.V1.SentenceStatus;
using static CoDecode.Server.Tests.Samples;
using V1 = CoDecode.Protocol.V1;

namespace CoDecode.Server.Tests;

[TestClass]
public sealed class ParserServiceTests
{
    [TestMethod]
    public async Task ParseStream_BadSentences_EachGetTheirStatusAndTheStreamGoesOn()
    {
        (V1.Sentence Sentence, V1.SentenceStatus Status, string Message)[] cases =
        [
            (Request(""), Empty, "empty"),
            (new() { Text = " \n" }, Empty, "empty"),
            (Request("1 2 3 4 5 6"), TooLong, "6 words"),
            (Request(new string('x', 3_000_000)), TooLong, "--max-word-chars is 50000"),
            (new() { Text = new string('.', 3_000_000) }, TooLong, "50000 characters"),
            (new() { Words = { "a", "" } }, Malformed, "word 2 is empty"),
            (new() { Words = { "a", "b" }, Tags = { "N" } }, Malformed, "2 words but 1 tags"),
            (new() { Words = { "a" }, Text = "a" }, Malformed, "text"),
            (new() { Words = { "a" }, Id = new string('i', 1001) }, Malformed, "the id"),
            (new() { Words = { "a" }, Options = new() { KBest = -1 } }, Malformed, "k_best"),
            (new() { Words = { "a" }, Options = new() { Members = { "m7" } } }, Malformed, "'m7'; the members are m0, m1"),
            (Request("1 2 3 4 5"), Ok, ""),
        ];
        await using var cluster = new TestCluster();
        var client = await cluster.StartAllAsync(
            Members(2), TestCluster.Options with { Pipeline = new PipelineOptions { MaxWords = 5 } });

        var results = await client.ParseStreamAsync(cases.Select(c => c.Sentence).ToAsyncEnumerable()).AllInTime();

        CollectionAssert.AreEqual(cases.Select(c => c.Status).ToArray(), results.Select(result => result.Status).ToArray());
        foreach (var (expected, result) in cases.Zip(results))
        {
            Assert.Contains(expected.Message, result.Message);
            Assert.AreEqual(expected.Status != Ok, result.Members.Single().Trees.Single().Placeholder);
        }

        Assert.AreEqual("", results[0].Members[0].Trees[0].Brackets);
        Assert.AreEqual("(ROOT (NOPARSE (XX 1) (XX 2) (XX 3) (XX 4) (XX 5) (XX 6)))", results[2].Members[0].Trees[0].Brackets);
    }

    [TestMethod]
    [DataRow(0)]
    [DataRow(1)]
    [DataRow(2)]
    public async Task ParseStream_AMemberThrowsOnOneSentence_ItsBatchMatesAreParsed(int thrower)
    {
        var sentences = Sentences(20);
        var expected = await ParseLocallyAsync(Members(3), sentences);
        sentences[11] = sentences[11] with { Words = ["a", "boom"] };
        var members = Members(3);
        members[thrower] = new WatchedMember(members[thrower], batch =>
        {
            if (batch.Any(sentence => sentence.Words.Contains("boom")))
            {
                throw new ArithmeticException("overflow");
            }
        });
        await using var cluster = new TestCluster();

        var results = await (await cluster.StartAllAsync(members)).ParseAllAsync(sentences);

        Assert.AreEqual((MemberFailed, "a member failed: overflow"), (results[11].Status, results[11].Message));
        expected[11] = results[11];
        CollectionAssert.AreEqual(expected, results);
        CollectionAssert.AreEqual(expected, await ParseLocallyAsync(members, sentences));
    }

    [TestMethod]
    public async Task ParseStream_ALoneSentence_IsAnsweredWhileTheStreamStaysOpen()
    {
        await using var cluster = new TestCluster();
        var client = await cluster.StartAllAsync(Members(2));
        var sentences = Channel.CreateUnbounded<V1.Sentence>();
        await using var results = client.ParseStreamAsync(sentences.Reader.ReadAllAsync()).GetAsyncEnumerator();

        foreach (var id in new[] { "first", "second" })
        {
            sentences.Writer.TryWrite(new V1.Sentence { Id = id, Words = { "a", "b" } });
            Assert.IsTrue(await results.MoveNextAsync().AsTask().InTime());
            Assert.AreEqual((id, Ok), (results.Current.Id, results.Current.Status));
        }
    }

    [TestMethod]
    public async Task ParseStream_ClientLeavesAnEndlessStream_TheServerCarriesOn()
    {
        await using var cluster = new TestCluster();
        var client = await cluster.StartAllAsync(Members(2));
        var endless = Enumerable.InfiniteSequence(0, 1).Select(i => Request($"a b c {i}")).ToAsyncEnumerable();

        Assert.HasCount(50, await client.ParseStreamAsync(endless).Take(50).AllInTime());
        Assert.AreEqual(Ok, (await client.ParseAsync(Request("a b")).InTime()).Status);
    }

    [TestMethod]
    public async Task ParseStream_TheSourceThrows_AnswersWhatWasSentAndRethrows()
    {
        await using var cluster = new TestCluster();
        var client = await cluster.StartAllAsync(Members(1));
        var sentences = Enumerable.Range(0, 9).Select(i => i < 5 ? Request("a") : throw new FormatException())
            .ToAsyncEnumerable();
        var answered = 0;

        await Assert.ThrowsExactlyAsync<FormatException>(() =>
            client.ParseStreamAsync(sentences).Select(_ => ++answered).AllInTime());

        Assert.AreEqual(5, answered);
    }

    [TestMethod]
    public async Task ParseStream_TheServerIsDown_IsUnavailable()
    {
        await using var cluster = new TestCluster();
        var server = await cluster.StartAsync(Members(1)[0]);
        var client = cluster.Connect(server);
        await server.DisposeAsync().AsTask().InTime();

        var error = await Assert.ThrowsExactlyAsync<RpcException>(() => client.ParseAllAsync(Sentences(5)));

        Assert.AreEqual(StatusCode.Unavailable, error.StatusCode);
    }

    [TestMethod]
    public async Task Parse_CancelledWhileAPeerComputes_ThrowsAndLeavesTheServersUsable()
    {
        await using var cluster = new TestCluster();
        using var latch = new Latch();
        using var cancellation = new CancellationTokenSource();
        var client = await cluster.StartAllAsync([Members(2)[0], latch.Before(Members(2)[1])]);
        var parsing = client.ParseAsync(Request("a b"), cancellation.Token);
        await latch.Reached;

        await cancellation.CancelAsync().InTime();

        await Assert.ThrowsAsync<OperationCanceledException>(() => parsing.InTime());
        latch.Open();
        Assert.AreEqual(Ok, (await client.ParseAsync(Request("a b")).InTime()).Status);
    }

    [TestMethod]
    public async Task Parse_TagsAndAChoiceOfMembers_AreRespected()
    {
        await using var cluster = new TestCluster();
        var client = await cluster.StartAllAsync(Members(3));

        var result = await client.ParseAsync(
            new() { Words = { "pen(s", "b" }, Tags = { "X", "Y" }, Options = new() { Members = { "m2", "m0" }, KBest = 2 } })
            .InTime();

        Assert.AreEqual("pen(s", result.Tokens[0].Word);
        CollectionAssert.AreEqual(new[] { "m2", "m0" }, result.Members.Select(member => member.Name).ToArray());
        Assert.HasCount(2, result.Members[0].Trees);
        Assert.Contains("(X pen-LRB-s)", result.Members[0].Trees[0].Brackets);
    }

    [TestMethod]
    public async Task ParseText_RunningText_KeepsItsCharactersAndCountsCodePoints()
    {
        const string Text = "🦉 hoots. Say \"hi\"";
        await using var cluster = new TestCluster();
        var client = await cluster.StartAllAsync(Members(2));

        var results = await client.ParseTextAsync(Text).InTime();

        CollectionAssert.AreEqual(new[] { "1", "2" }, results.Select(result => result.Id).ToArray());
        Assert.AreEqual(
            new V1.Token { Word = "\"", Spelling = "``", Offsets = new() { Start = 13, End = 14 } }, results[1].Tokens[1]);
        Assert.Contains(" ``)", results[1].Members[0].Trees[0].Brackets);
        Assert.AreEqual(results[1].Tokens, (await client.TokenizeAsync(Text).InTime())[1].Tokens);
    }

    [TestMethod]
    public async Task ParseText_ReplyTooLarge_IsRefusedWithAdvice()
    {
        await using var cluster = new TestCluster();
        var client = await cluster.StartAllAsync(Members(1));
        var text = string.Concat(Enumerable.Repeat($"A {new string('b', 20_000)}.\n\n", 150));

        var error = await Assert.ThrowsExactlyAsync<RpcException>(() => client.ParseTextAsync(text).InTime());

        Assert.AreEqual(new Status(StatusCode.ResourceExhausted, "the reply would exceed 4 MB; use ParseStream"), error.Status);
    }

    [TestMethod]
    public async Task Describe_WithAPeer_ListsBothMembersAndTheirLabels()
    {
        await using var cluster = new TestCluster();

        var description = await (await cluster.StartAllAsync(Members(2))).DescribeAsync().InTime();

        CollectionAssert.AreEqual(new[] { "m0", "m1" }, description.Members.Select(member => member.Name).ToArray());
        CollectionAssert.AreEqual(new[] { "S", "NP", "VP", "PP" }, description.Members[1].Labels);
        Assert.AreEqual(300, description.MaxWords);
    }

    [TestMethod]
    public async Task Stop_WithAnOpenStream_AnswersWhatWasAcceptedAndEndsIt()
    {
        await using var cluster = new TestCluster();
        using var latch = new Latch();
        var server = await cluster.StartAsync(latch.Before(Members(1)[0]));
        var sentences = Channel.CreateUnbounded<V1.Sentence>();
        sentences.Writer.TryWrite(Request("a b"));
        await using var results = cluster.Connect(server).ParseStreamAsync(sentences.Reader.ReadAllAsync()).GetAsyncEnumerator();
        var first = results.MoveNextAsync().AsTask();
        await latch.Reached;

        var stopping = server.DisposeAsync().AsTask();
        latch.Open();

        Assert.IsTrue(await first.InTime());
        Assert.AreEqual(Ok, results.Current.Status);
        var error = await Assert.ThrowsExactlyAsync<RpcException>(() => results.MoveNextAsync().AsTask().InTime());
        Assert.AreEqual(new Status(StatusCode.Unavailable, "the server is shutting down"), error.Status);
        await stopping.InTime();
    }
}
