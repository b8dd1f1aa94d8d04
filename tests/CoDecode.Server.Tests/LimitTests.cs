using CoDecode.Server.Pipeline;
using Grpc.Core;
using static CoDecode.Protocol.V1.SentenceStatus;
using static CoDecode.Server.Tests.Samples;
using V1 = CoDecode.Protocol.V1;

namespace CoDecode.Server.Tests;

[TestClass]
public sealed class LimitTests
{
    [TestMethod]
    public async Task ParseStream_SentencesPastEachLimit_AreRefusedByNameAndTheRestParsed()
    {
        await using var cluster = new TestCluster();
        var limits = new PipelineOptions { MaxWords = 4, MaxWordCharacters = 5, MaxSentenceCharacters = 11, MaxKBest = 2 };
        var client = await cluster.StartAllAsync(Members(1), TestCluster.Options with { Pipeline = limits });

        var results = await client.ParseAllAsync(
        [
            Input("a b c d e"), Input("a bbbbbb"), Input(new string('x', 60_000)), Input("aaaa bbbb cc"),
            Input("a") with { KBest = 3 }, Input("aaaaa b c d") with { KBest = 2 },
        ]);

        string[] named = ["--max-words", "--max-word-chars", "--max-word-chars", "--max-sentence-chars", "--max-k-best", ""];
        CollectionAssert.AreEqual(
            new[] { TooLong, TooLong, TooLong, TooLong, Malformed, Ok }, results.Select(r => r.Status).ToArray());
        Assert.IsTrue(results.Zip(named).All(pair => pair.First.Message.Contains(pair.Second, StringComparison.Ordinal)));
    }

    [TestMethod]
    public async Task Parse_MessageTooLarge_NamesTheOptionAfterAnsweringEarlierSentences()
    {
        await using var cluster = new TestCluster();
        var client = await cluster.StartAllAsync(Members(2), TestCluster.Options with { MaxMessageBytes = 100 });
        var answered = new List<V1.Result>();
        V1.Sentence[] sentences = [Request("a b c d e f"), Request(new string('x', 200))];

        await AssertRefusedAsync(client.ParseAsync(sentences[1]), "--max-message-bytes is 100");
        await AssertRefusedAsync(ReadAsync(), "--max-message-bytes is 100");

        Assert.AreEqual(Ok, answered.Single().Status);
        Assert.IsEmpty(answered[0].MissingPeers);

        async Task ReadAsync()
        {
            await foreach (var result in client.ParseStreamAsync(sentences.ToAsyncEnumerable()))
            {
                answered.Add(result);
            }
        }
    }

    [TestMethod]
    public async Task Parse_TooManyOpenCalls_IsRefusedUntilOneEnds()
    {
        await using var cluster = new TestCluster();
        var server = await cluster.StartAsync(Members(1)[0], TestCluster.Options with { MaxStreams = 120 });
        using var channel = Channels.To(server);
        var service = new V1.ParserService.ParserServiceClient(channel);
        var calls = Enumerable.Range(0, 120).Select(_ => service.ParseStream()).ToArray();
        foreach (var call in calls)
        {
            await call.RequestStream.WriteAsync(new() { Sentence = Request("a") }).InTime();
            Assert.IsTrue(await call.ResponseStream.MoveNext().InTime());
        }

        var request = new V1.ParseRequest { Sentences = { Request("a") } };
        await AssertRefusedAsync(service.ParseAsync(request).ResponseAsync, "--max-streams is 120");
        await calls[0].RequestStream.CompleteAsync().InTime();
        Assert.IsFalse(await calls[0].ResponseStream.MoveNext().InTime());

        Assert.AreEqual(Ok, (await service.ParseAsync(request).ResponseAsync.InTime()).Results[0].Status);
        Array.ForEach(calls, call => call.Dispose());
    }

    [TestMethod]
    public async Task Parse_QueueIsFull_IsRefusedUntilItDrains()
    {
        await using var cluster = new TestCluster();
        using var latch = new Latch();
        var options = TestCluster.Options with { Pipeline = new PipelineOptions { MaxQueuedWords = 10 } };
        var client = await cluster.StartAllAsync([latch.Before(Members(1)[0])], options);
        var first = client.ParseAsync(Request("a b c d e f"));
        await latch.Reached;

        await AssertRefusedAsync(client.ParseAsync(Request("a b c d e f")), "--max-queued-words is 10");
        latch.Open();

        Assert.AreEqual(Ok, (await first.InTime()).Status);
        Assert.AreEqual(50, (await client.ParseAllAsync(Sentences(50))).Count(result => result.Status == Ok));
        Assert.AreEqual(Ok, (await client.ParseAsync(Request("a b c d e f")).InTime()).Status);
    }

    [TestMethod]
    public async Task Parse_FollowerIsFull_TheLeadGoesOnWithoutIt()
    {
        await using var cluster = new TestCluster();
        var follower = await cluster.StartAsync(
            Members(2)[1], TestCluster.Options with { Pipeline = new PipelineOptions { MaxQueuedWords = 2 } });
        var client = cluster.Connect(await cluster.StartAsync(Members(2)[0], null, follower));

        var result = await client.ParseAsync(Request("a b c d")).InTime();

        Assert.AreEqual(Ok, result.Status);
        Assert.Contains("--max-queued-words is 2", result.MissingPeers.Single().Reason);
    }

    [TestMethod]
    public async Task ParseStream_ClientsThatNeverRead_BlockNeitherOthersNorTheShutdown()
    {
        await using var cluster = new TestCluster();
        var options = TestCluster.Options with { Pipeline = new PipelineOptions { MaxQueuedWords = 100_000 } };
        var server = await cluster.StartAsync(Members(1)[0], options);
        using var channel = Channels.To(server);
        var service = new V1.ParserService.ParserServiceClient(channel);
        var large = new V1.ParseStreamRequest { Sentence = Request(new string('x', 40_000)) };
        var calls = Enumerable.Range(0, 20).Select(_ => service.ParseStream()).ToArray();

        // A write that stays pending shows that the server has stopped reading. A server that read on would take them all.
        var sent = await Task.WhenAll(calls.Select(async call =>
        {
            var count = 0;
            for (; count < 1000; count++)
            {
                var write = call.RequestStream.WriteAsync(large);
                if (await Task.WhenAny(write, Task.Delay(1000)) != write)
                {
                    break;
                }
            }

            return count;
        }));

        Assert.IsLessThan(200, sent.Max());
        var reply = await service.ParseAsync(new() { Sentences = { Request("a b") } }).ResponseAsync.InTime();
        Assert.AreEqual(Ok, reply.Results[0].Status);
        await server.DisposeAsync().AsTask().WaitAsync(5 * Patience.WhileStopping);
    }

    private static async Task AssertRefusedAsync(Task call, string reason)
    {
        var error = await Assert.ThrowsExactlyAsync<RpcException>(() => call.InTime());
        Assert.AreEqual(StatusCode.ResourceExhausted, error.StatusCode);
        Assert.Contains(reason, error.Status.Detail);
    }
}
