using System.Threading.Channels;
using CoDecode.Cli.Parsing;
using CoDecode.Client;
using CoDecode.Server.Pipeline;
using static CoDecode.Cli.Tests.SampleModels;

namespace CoDecode.Cli.Tests.Remote;

[TestClass]
[OSCondition(ConditionMode.Exclude, OperatingSystems.Windows)]
public sealed class ReconnectTests
{
    private static readonly string[] Patient = ["--reconnect", "170"];

    [TestMethod]
    [DataRow("tokens", "KILL")]
    [DataRow("text", "KILL")]
    [DataRow("tokens", "TERM")]
    public async Task Parse_TheLeadEndsMidStreamAndReturns_GivesTheBytesOfLocalParsing(string format, string signal)
    {
        using var server = await RestartableServer.StartAsync(Deep);
        var input = string.Concat(Enumerable.Range(0, 1500).Select(n => $"The sailor opened box {n} .\n\n"));
        string[] flags = ["--input", format, "--output", "json"];
        var (head, tail) = (input[..(input.Length / 2)], input[(input.Length / 2)..]);
        using var client = CliProcess.Start(["parse", "--server", server.Url, .. Patient, .. flags]);
        try
        {
            // Half of the input fits a pipe, but its output does not: the client stays in the middle of it until it is read.
            var errors = client.StandardError.ReadToEndAsync();
            await client.StandardInput.WriteAsync(head).WaitAsync(CliProcess.Timeout);
            var first = await client.StandardOutput.ReadLineAsync().WaitAsync(CliProcess.Timeout);
            await server.SignalAsync(signal);
            var rest = client.StandardOutput.ReadToEndAsync();
            await server.WaitForEndAsync();
            await client.StandardInput.WriteAsync(tail).WaitAsync(CliProcess.Timeout);
            client.StandardInput.Close();
            await server.RestartAsync();
            await client.WaitForExitAsync().WaitAsync(CliProcess.Timeout);

            Assert.AreEqual(0, client.ExitCode, await errors);
            var local = await CliProcess.PipeAsync(input, ["parse", "--model", Deep, .. flags]);
            Assert.AreEqual(local.Output, $"{first}\n{await rest}");
        }
        finally
        {
            client.Kill();
        }
    }

    [TestMethod]
    public async Task Parse_TheLeadIsLostWhileTheInputIsIdle_GivesUpOnlyOnceASentenceWaits()
    {
        using var server = await RestartableServer.StartAsync(Deep);
        using var client = new RunningCli("parse", "--server", server.Url, "--reconnect", "0.2");
        await client.WriteLineAsync("first");
        Assert.Contains(" first)", await client.ReadLineAsync());

        await server.EndAsync("TERM");
        await server.RestartAsync();
        await client.WriteLineAsync("second");
        Assert.Contains(" second)", await client.ReadLineAsync());

        await server.EndAsync("KILL");
        await client.WriteLineAsync("third");
        var (status, errors) = await client.EndAsync();
        Assert.AreEqual(1, status);
        Assert.EndsWith("gave up after 0.2 s without progress (--reconnect); 2 sentences were answered\n", errors);

        var never = await CliProcess.RunAsync(["parse", "--server", server.Url, .. Patient]);
        Assert.AreEqual(1, never.ExitCode);
        Assert.StartsWith($"error: {server.Url}: ", never.Error);
    }

    [TestMethod]
    public async Task Parse_TheLeadFreezes_NoticesAndResendsToItsSuccessor()
    {
        using var server = await RestartableServer.StartAsync(Deep);

        // A server is slow at its first call, which a short keep-alive could take for a freeze.
        await CliProcess.RunAsync("info", server.Url);
        using var client = new Conversation(server.Url, keepAliveSeconds: 2);
        await client.AskAsync("1");

        await server.SignalAsync("STOP");
        var answer = client.AskAsync("2");
        await client.NextNoteAsync();
        await server.RestartAsync();

        await answer;
        await client.AskAsync("3");
    }

    [TestMethod]
    public async Task Parse_TheServerIsBusy_WaitsForItsTurn()
    {
        using var server = await RestartableServer.StartAsync(Deep, "--max-streams", "1");
        using var holder = new Conversation(server.Url);
        using var client = new Conversation(server.Url);
        await holder.AskAsync("1");

        var answer = client.AskAsync("1");
        Assert.Contains("--max-streams", await client.NextNoteAsync());
        holder.Dispose();

        await answer;
    }

    [TestMethod]
    public async Task Parse_ItsOwnStreamLeavesNoRoomToTokenize_GivesThatStreamUp()
    {
        using var server = await RestartableServer.StartAsync(Deep, "--max-streams", "1");
        using var client = new RunningCli(["parse", "--server", server.Url, "--input", "text", .. Patient]);

        foreach (var word in "first second third".Split(' '))
        {
            await client.WriteLineAsync($"{word}\n");
            Assert.Contains($" {word})", await client.ReadLineAsync());
        }
    }

    [TestMethod]
    [DataRow("tokens")]
    [DataRow("text")]
    public async Task Parse_SentencesOverTheMessageLimit_CostNoOthers(string format)
    {
        using var server = await RestartableServer.StartAsync(Deep, "--max-message-bytes", "2048");
        var input = string.Concat(Enumerable.Range(0, 200).Select(n => n is 70 or 71 or 199
            ? $"The {string.Join(' ', Enumerable.Repeat("très-très-très-long 🦉", 80 + (n % 10)))} ends .\n"
            : $"The 🦉 didn't open box {n} .\n"));
        string[] flags = ["--input", format, "--output", "json"];

        var remote = await CliProcess.PipeAsync(input, ["parse", "--server", server.Url, .. flags]);

        var local = await CliProcess.PipeAsync(input, ["parse", "--model", Deep, .. flags]);
        Assert.AreEqual((0, 200), (remote.ExitCode, remote.Lines.Length), remote.Error);
        Assert.AreEqual("70 71 199", string.Join(' ', Enumerable.Range(0, 200).Where(n => local.Lines[n] != remote.Lines[n])));
        Assert.MatchesRegex("\"status\":\"too_long\".*--max-message-bytes is 2048", remote.Lines[70]);
    }

    /// <summary>A parser in this process, whose warnings serve as sync points.</summary>
    private sealed class Conversation : IDisposable
    {
        private readonly Channel<SentenceInput> _input = Channel.CreateUnbounded<SentenceInput>();
        private readonly Channel<string> _notes = Channel.CreateUnbounded<string>();
        private readonly RemoteParser _parser;
        private readonly IAsyncEnumerator<SentenceResult> _results;

        public Conversation(string url, int keepAliveSeconds = 30)
        {
            var options = new ParserClientOptions { KeepAlive = TimeSpan.FromSeconds(keepAliveSeconds) };
            _parser = new RemoteParser(new Uri(url), options, CliProcess.Timeout, note => _notes.Writer.TryWrite(note));
            _results = _parser.ParseAsync(_input.Reader.ReadAllAsync()).SelectMany(run => run).GetAsyncEnumerator();
        }

        public async Task AskAsync(string word)
        {
            _input.Writer.TryWrite(new SentenceInput(word, [word]));
            Assert.IsTrue(await _results.MoveNextAsync().AsTask().WaitAsync(CliProcess.Timeout));
            Assert.AreEqual((word, Outcome.Ok), (_results.Current.Input.Id, _results.Current.Outcome));
        }

        public Task<string> NextNoteAsync() => _notes.Reader.ReadAsync().AsTask().WaitAsync(CliProcess.Timeout);

        public void Dispose()
        {
            _input.Writer.TryComplete();
            _parser.Dispose();
        }
    }
}
