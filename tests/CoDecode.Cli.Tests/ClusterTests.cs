using System.Text.RegularExpressions;
using static CoDecode.Cli.Tests.SampleModels;

namespace CoDecode.Cli.Tests;

[TestClass]
[OSCondition(ConditionMode.Exclude, OperatingSystems.Windows)]
public sealed class ClusterTests
{
    private const string Sentences =
        "The girl who found the key lives near the station .\n\nBring pen(s 🦉\nDid the teacher see it ?\n";
    private static readonly string[] AnyPort = ["--listen", "127.0.0.1:0"];

    [TestInitialize]
    public Task PrepareModels() => PrepareAsync();

    [TestMethod]
    public async Task Serve_TwoProcesses_GiveTheBytesOfLocalParsingInEveryFormat()
    {
        string[] flags = ["--weight", "7.5", "--max-words", "12"];
        using var peer = new RunningCli(["serve", "--model", Flat, .. AnyPort, .. flags]);
        using var lead = new RunningCli(["serve", "--model", Deep, "--peer", await peer.ReadLineAsync(), .. AnyPort, .. flags]);
        var url = await lead.ReadLineAsync();
        (string Input, string Arguments)[] runs =
        [
            ($"{Sentences}{string.Join(' ', Enumerable.Range(0, 13))}\n{new string('x', 5_000_000)}\nend\n", "--member all"),
            (Sentences, "--member flat --output nbest"),
            ("Dogs/NNS bark/VBP\nno tags\n\n", "--input tagged --output json --member all --k-best 2"),
            ("The 🦉 didn't\r\nhoot. We paid $3.50.\r\n\r\nReally?", "--input text --output json"),
        ];

        foreach (var (input, arguments) in runs)
        {
            var local = await CliProcess.PipeAsync(input, ["parse", .. Both, .. flags, .. arguments.Split(' ')]);
            Assert.Contains("(ROOT", local.Output);
            Assert.AreEqual(local, await CliProcess.PipeAsync(input, ["parse", "--server", url, .. arguments.Split(' ')]));
        }

        await peer.SignalAsync("KILL");
        await peer.EndAsync();
        var alone = await CliProcess.PipeAsync("a b\n", "parse", "--server", url);
        var solo = await CliProcess.PipeAsync("a b\n", "parse", "--model", Deep);
        Assert.AreEqual((0, solo.Output), (alone.ExitCode, alone.Output));

        await lead.SignalAsync("TERM");
        var (status, errors) = await lead.EndAsync();
        Assert.AreEqual(0, status);
        Assert.DoesNotContain("error: ", errors);
        Assert.Contains("warning: deep: peer 'flat'", errors);
        var refused = await CliProcess.PipeAsync("a b\n", "parse", "--server", url);
        Assert.AreEqual((1, ""), (refused.ExitCode, refused.Output));
        Assert.StartsWith($"error: {url}: ", refused.Error);
    }

    [TestMethod]
    [DataRow("TERM", 0)]
    [DataRow("KILL", 137)]
    public async Task Up_HoweverItEnds_ServesUntilThenAndLeavesNoChild(string signal, int expected)
    {
        using var up = new RunningCli(["up", .. Both, .. AnyPort, "--max-words", "77", "--weight", "flat=2"]);
        var url = await up.ReadLineAsync();
        Assert.MatchesRegex(@"(?s)max words +77\n.*name +deep\n.*name +flat\n", (await CliProcess.RunAsync("info", url)).Output);

        await up.SignalAsync(signal);

        var (status, errors) = await up.EndAsync();
        Assert.AreEqual(expected, status);
        Assert.DoesNotContain("error: ", errors);
    }

    [TestMethod]
    public async Task Up_TheLeadCannotStart_StopsTheOthersAndFails()
    {
        using var taken = new System.Net.Sockets.TcpListener(System.Net.IPAddress.Loopback, 0);
        taken.Start();

        var result = await CliProcess.RunAsync(["up", .. Both, "--listen", $"{taken.LocalEndpoint}"]);

        Assert.AreEqual((1, ""), (result.ExitCode, result.Output));
        Assert.Contains($"cannot listen on {taken.LocalEndpoint}", result.Error);
    }

    [TestMethod]
    public async Task Demo_WithNoFilesWhateverTheEnvironment_DrawsBothMembersTreesFromTwoProcesses()
    {
        using var demo = new ServerProcess(new() { ["CODECODE_MAX_WORDS"] = "1", ["CODECODE_TOKEN"] = "not a token" }, "demo");

        var result = await demo.EndAsync();

        Assert.AreEqual(0, result.ExitCode, result.Error);
        Assert.HasCount(2, Regex.Matches(result.Error, @"process \d+").Select(match => match.Value).Distinct());
        Assert.MatchesRegex(@"(?s)1\. The sailor.*deep:.* NP .*flat:.* SUBJ .*2\. ", result.Output);
    }
}
