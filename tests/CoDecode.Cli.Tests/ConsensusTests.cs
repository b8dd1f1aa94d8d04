using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using static CoDecode.Cli.Tests.SampleModels;

namespace CoDecode.Cli.Tests;

[TestClass]
public sealed class ConsensusTests
{
    private static readonly string[] Tuned = ["--consensus", DeepProfile];
    private static readonly string[] AnyPort = ["--listen", "127.0.0.1:0"];
    private static readonly string Sentences = File.ReadAllText(Path.GetFullPath("../sentences.txt", TreebankOf("deep")));

    [TestInitialize]
    public Task PrepareProfile() => PrepareProfileAsync();

    [TestMethod]
    public async Task Tune_WithAModelFile_ReportsAndWritesAProfileThatInfoShows()
    {
        var info = await CliProcess.RunAsync("info", DeepProfile);

        Assert.MatchesRegex(@"^flat: learned .*\ndev F1 alone .*\ndev F1 together .*p = ", (await PrepareProfileAsync()).Output);
        Assert.MatchesRegex(@"(?s)^profile for +deep .*\npeer +flat \(\w+\): learned ", info.Output);
    }

    [TestMethod]
    public async Task Up_WithAProfile_ParsesAndTunesAsOneProcessDoes()
    {
        using var folder = new ScratchFolder();
        string[] group = ["--model", Flat, "--model", Deep, .. Tuned];
        using var up = new RunningCli(["up", .. group, .. AnyPort, "--batch-words", "12"]);
        var url = await up.ReadLineAsync();
        var constraints = folder.Write("spans.txt", "+3-8:NP -3-5\n\n+0-2:NOSUCH\n+1-99\n\n");

        foreach (var format in new[] { "brackets", "json" })
        {
            string[] flags = ["--member", "all", "--explain", "--constraints", constraints, "--output", format];
            var local = await CliProcess.PipeAsync(Sentences, ["parse", .. group, .. flags]);
            Assert.AreEqual(local, await CliProcess.PipeAsync(Sentences, ["parse", "--server", url, .. flags]));
            Assert.AreEqual((1, 5), (local.ExitCode, local.Lines.Length));
            Assert.MatchesRegex(@"\(NP (\(NP )?\(DT the\) \(NN box\).* \(NN knife\)", local.Lines[0]);
            Assert.Contains("line 3: no member has the label of the required span 0-2:NOSUCH", local.Error);
            Assert.Contains($"{constraints}: line 4: the span 1-99", local.Error);
        }

        await TuneAsync(folder.PathOf("remote.profile"), "--peer", url);
        CollectionAssert.AreEqual(File.ReadAllBytes(DeepProfile), File.ReadAllBytes(folder.PathOf("remote.profile")));

        // One warning is for the target's file, and the other for the server of the same model.
        var overlapping = await CliProcess.RunAsync(
            "tune", "--model", Flat, "--peer", url, "--dev", TreebankOf("flat"), "--functions", "direct",
            "--out", folder.PathOf("flat.profile"));
        Assert.HasCount(2, Regex.Matches(overlapping.Error, "warning: 'flat' was trained on about"));
    }

    [TestMethod]
    public async Task Parse_Explain_NotesTheChangesThatTheJsonLists()
    {
        var text = await CliProcess.PipeAsync(Sentences, ["parse", .. Both, .. Tuned, "--explain"]);
        var json = await CliProcess.PipeAsync(Sentences, ["parse", .. Both, .. Tuned, "--explain", "--output", "json"]);

        var members = json.Lines.Select(line => JsonNode.Parse(line)!["members"]![0]!).ToArray();
        var changes = members.Select(member => member["explanation"]!)
            .SelectMany(lists => Spell(lists["added"]!, '+', "together").Concat(Spell(lists["removed"]!, '-', "alone")))
            .ToArray();
        Assert.IsNotEmpty(changes);
        CollectionAssert.AreEqual(changes, text.Error.Split(Environment.NewLine).Where(line => line.StartsWith(' ')).ToArray());
        CollectionAssert.AreEqual(members.Select(member => (string?)member["trees"]![0]!["brackets"]).ToArray(), text.Lines);
        Assert.IsTrue(members.All(member => (float)member["trees"]![0]!["confidence"]! is > 0 and < 1));
        Assert.AreEqual("", json.Error);

        static IEnumerable<string> Spell(JsonNode list, char sign, string side) => list.AsArray().Select(change =>
            $"  {sign}{change!["start"]}-{change["end"]}:{change["label"]} "
            + FormattableString.Invariant($"({side} {(float)change[$"confidence_{side}"]!:F2}) ")
            + string.Join(' ', change["words"]!.AsArray()));
    }

    [TestMethod]
    [DataRow("parse --model FLAT --consensus PROFILE", 1, "deep.profile: the profile was made for the model 'deep'")]
    [DataRow("parse --model DEEP --consensus PROFILE", 1, "deep.profile: the profile of 'deep' was made for the peer 'flat'")]
    [DataRow("parse --model DEEP --model FLAT --consensus PROFILE --consensus PROFILE", 1, "are both profiles for 'deep'")]
    [DataRow("up --model DEEP --model DEEP --consensus PROFILE --listen 127.0.0.1:0", 1, "was made for the peer 'flat'")]
    [DataRow("serve --model FLAT --consensus PROFILE --listen 127.0.0.1:0", 1, "was made for the model 'deep'")]
    [DataRow("serve --model DEEP --consensus PROFILE --consensus PROFILE --listen 127.0.0.1:0", 2, "give --consensus once")]
    public async Task Start_AProfileThatDoesNotFit_FailsAtOnce(string command, int status, string reason)
    {
        var paths = new Dictionary<string, string> { ["DEEP"] = Deep, ["FLAT"] = Flat, ["PROFILE"] = DeepProfile };

        var result = await CliProcess.RunAsync([.. command.Split(' ').Select(word => paths.GetValueOrDefault(word, word))]);

        Assert.AreEqual((status, ""), (result.ExitCode, result.Output));
        Assert.Contains(reason, result.Error);
    }
}
