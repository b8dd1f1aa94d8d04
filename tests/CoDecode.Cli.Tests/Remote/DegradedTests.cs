using CoDecode.Cli.Parsing.Output;
using CoDecode.Server.Pipeline;
using static CoDecode.Cli.Tests.SampleModels;

namespace CoDecode.Cli.Tests.Remote;

[TestClass]
public sealed class DegradedTests
{
    [TestMethod]
    [OSCondition(ConditionMode.Exclude, OperatingSystems.Windows)]
    public async Task ParseAndInfo_APeerIsMissing_WorkAndSayWho()
    {
        using var peer = await RestartableServer.StartAsync(Flat);
        using var lead = await RestartableServer.StartAsync(Deep, "--peer", peer.Url);
        string[] parse = ["parse", "--server", lead.Url, "--output", "json"];
        var whole = await CliProcess.PipeAsync("a b\n", [.. parse, "--require-peers"]);
        Assert.AreEqual((0, ""), (whole.ExitCode, whole.Error));
        Assert.DoesNotContain("missing_peers", whole.Output);

        await peer.EndAsync("KILL");

        var degraded = await CliProcess.PipeAsync("a b\n\nc d\n", [.. parse, "--member", "deep"]);
        Assert.AreEqual(0, degraded.ExitCode, degraded.Error);
        Assert.MatchesRegex("\"status\":\"ok\".*\"missing_peers\":\\[\\{\"name\":\"flat\",\"reason\":\".+", degraded.Lines[2]);
        Assert.MatchesRegex(
            "^warning: standard input: line 1: parsing without peer 'flat': .+\nwarning: 2 of 2 sentences were .+\n$",
            degraded.Error);
        var strict = await CliProcess.PipeAsync("a b\n", [.. parse, "--require-peers"]);
        Assert.AreEqual(1, strict.ExitCode);
        Assert.Contains("\"status\":\"peer_failed\"", strict.Output);
        Assert.AreEqual(2, (await CliProcess.RunAsync([.. parse, "--member", "nobody"])).ExitCode);
        var info = await CliProcess.RunAsync("info", lead.Url);
        Assert.AreEqual(1, info.ExitCode);
        Assert.MatchesRegex(@"(?s)name +deep\n.*name +flat\n.*role +peer\nmissing +\S", info.Output);

        using var stranger = await RestartableServer.StartAsync(Deep, "--peer", peer.Url, "--startup-wait", "0");
        var unknown = await CliProcess.PipeAsync("a b\n", "parse", "--server", stranger.Url, "--member", "flat");
        Assert.AreEqual(1, unknown.ExitCode, unknown.Error);
        Assert.Contains("NOPARSE", unknown.Output);
        info = await CliProcess.RunAsync("info", stranger.Url);
        Assert.MatchesRegex($@"address +\S*{new Uri(peer.Url).Authority}\nrole +peer\nmissing +\S", info.Output);
    }

    [TestMethod]
    public void Add_TwoOutagesWithRaggedEdges_WarnsOnceForEachAndCounts()
    {
        List<string> notes = [];
        var clock = new ManualClock();
        var degraded = new DegradedNotes("in", notes.Add, clock);

        // A dash is a sentence without the peer, a plus one with it, and a space a minute's pause.
        foreach (var (index, step) in "+-+-- --+-++ +-".Index())
        {
            clock.Ticks += step == ' ' ? 60 * clock.TimestampFrequency : 0;
            degraded.Add(new SentenceResult(new("", []) { Line = index + 1 }, step == ' ' ? Outcome.Empty : Outcome.Ok, "", [])
            {
                MissingPeers = step == '-' ? [new MissingPeer("flat", "down")] : [],
            });
        }

        degraded.Summarise();

        string[] expected =
        [
            "warning: in: line 2: parsing without peer 'flat': down", "warning: in: line 15: parsing without peer 'flat': down",
            "warning: 7 of 13 sentences were parsed without peer 'flat'",
        ];
        CollectionAssert.AreEqual(expected, notes);
    }

    private sealed class ManualClock : TimeProvider
    {
        public long Ticks { get; set; }

        public override long GetTimestamp() => Ticks;
    }
}
