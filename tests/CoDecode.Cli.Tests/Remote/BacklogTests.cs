using CoDecode.Cli.Parsing.Remote;
using CoDecode.Server.Pipeline;
using CoDecode.Treebanks;

namespace CoDecode.Cli.Tests.Remote;

[TestClass]
public sealed class BacklogTests
{
    [TestMethod]
    public async Task Send_EndlessInputAndNoAnswers_StopsTakingAndResendsExactlyTheUnanswered()
    {
        using var stop = new CancellationTokenSource(CliProcess.Timeout);
        using var firstCall = CancellationTokenSource.CreateLinkedTokenSource(stop.Token);
        string[] words = [new('x', 42_000)];
        var endless = AsyncEnumerable.Range(0, int.MaxValue).Select(n => new SentenceInput($"{n}", words));
        var backlog = new Backlog(endless, stop.Token);
        var sent = backlog.SendAsync(firstCall.Token).GetAsyncEnumerator();
        for (var n = 0; n < 100; n++)
        {
            await sent.MoveNextAsync();
        }

        var held = sent.MoveNextAsync().AsTask();
        await firstCall.CancelAsync();
        await Assert.ThrowsAsync<OperationCanceledException>(() => held);
        Assert.AreEqual(("0", "1"), (backlog.Answer()!.Input.Id, backlog.Answer()!.Input.Id));

        var resent = await backlog.SendAsync(stop.Token).Take(100).Select(sentence => sentence.Input.Id).ToArrayAsync();
        await stop.CancelAsync();
        CollectionAssert.AreEqual(Enumerable.Range(2, 100).Select(n => $"{n}").ToArray(), resent);
    }

    [TestMethod]
    public async Task WaitForWork_TheInputFails_ThrowsOnlyAfterWhatCameBeforeIsAnswered()
    {
        using var stop = new CancellationTokenSource(CliProcess.Timeout);
        var backlog = new Backlog(
            AsyncEnumerable.Range(0, 2).Select(n => n == 0 ? new SentenceInput("0", ["a"]) : throw new BadInputException("bad")),
            stop.Token);

        Assert.HasCount(1, await backlog.SendAsync(stop.Token).ToArrayAsync());
        Assert.IsTrue(await backlog.WaitForWorkAsync(stop.Token));
        backlog.Answer();
        await Assert.ThrowsExactlyAsync<BadInputException>(() => backlog.WaitForWorkAsync(stop.Token));
    }
}
