using System.CommandLine;
using CoDecode.Cli.Parsing;
using CoDecode.Reranking.Fusion;
using static CoDecode.Cli.Tests.SampleModels;

namespace CoDecode.Cli.Tests;

[TestClass]
public sealed class FusionStageTests
{
    private static readonly string Sentences = File.ReadAllText(Path.GetFullPath("../sentences.txt", TreebankOf("deep")));

    [TestMethod]
    [DataRow("--fuse", Weighting.Confidence, 5, 1, 0.4)]
    [DataRow("--fuse --fuse-n 9 --fuse-threshold 0", Weighting.Confidence, 9, 1, 0)]
    [DataRow("--fuse --fuse-beta 0.25", Weighting.Score, 50, 0.25, 0.5)]
    public void Complete_SomeSettingsGiven_TakesTheRestFromDefaultsThatSuitThem(
        string arguments, Weighting weighting, int n, double beta, double threshold)
    {
        var options = Read(arguments)!.Complete(new FusionOptions { Weighting = Weighting.Confidence, N = 5, Threshold = 0.4 });

        Assert.AreEqual(new FusionOptions { Weighting = weighting, N = n, Beta = beta, Threshold = threshold }, options);
    }

    [TestMethod]
    [DataRow("")]
    [DataRow("--fuse false --fuse-n 5")]
    public void Read_FusionIsOff_GivesNoStages(string arguments) => Assert.IsNull(Read(arguments));

    [TestMethod]
    [DataRow("--fuse-n 20 --fuse-threshold 0.9", "--weighting confidence --n 20 --threshold 0.9")]
    [DataRow("--fuse-beta 0.25 --fuse-threshold 0.9", "--beta 0.25 --threshold 0.9")]
    public async Task Parse_Fuse_GivesWhatTheFuseVerbMakesOfItsLists(string settings, string ofVerb)
    {
        await PrepareAsync();
        var lists = await CliProcess.PipeAsync(Sentences, ["parse", .. Both, "--output", "json", "--k-best", "50"]);

        var fused = await CliProcess.PipeAsync(Sentences, ["parse", .. Both, "--fuse", .. settings.Split(' ')]);

        Assert.AreEqual((0, ""), (fused.ExitCode, fused.Error));
        Assert.AreEqual((await CliProcess.PipeAsync(lists.Output, ["fuse", .. ofVerb.Split(' ')])).Output, fused.Output);
        Assert.AreNotEqual((await CliProcess.PipeAsync(Sentences, ["parse", .. Both])).Output, fused.Output);
    }

    [TestMethod]
    public async Task Up_FusionFromAFileAndTheEnvironment_ParsesAsOneProcessDoes()
    {
        await PrepareAsync();
        using var folder = new ScratchFolder();
        var config = folder.Write("up.json", /*lang=json*/ """{"fuse": true, "fuse-n": 8}""");
        using var up = new ServerProcess(
            new() { ["CODECODE_FUSE_THRESHOLD"] = "0.9" },
            ["up", .. Both, "--config", config, "--listen", "127.0.0.1:0", "--batch-words", "12"]);
        string[] flags = ["--member", "all", "--explain", "--output", "json", "--k-best", "3"];

        var remote = await CliProcess.PipeAsync(Sentences, ["parse", "--server", await up.ReadUrlAsync(), .. flags]);

        string[] local = ["parse", .. Both, .. flags], fusion = ["--fuse", "--fuse-n=8", "--fuse-threshold=0.9"];
        Assert.AreEqual(await CliProcess.PipeAsync(Sentences, [.. local, .. fusion]), remote);
        Assert.AreNotEqual(await CliProcess.PipeAsync(Sentences, local), remote);
    }

    [TestMethod]
    [DataRow("parse")]
    [DataRow("serve --listen 127.0.0.1:0")]
    [DataRow("up --listen 127.0.0.1:0")]
    public async Task Fuse_ADependencyModelLeads_IsAUsageError(string command)
    {
        var model = Path.Combine(TestFiles.RepositoryRoot, "tests/CoDecode.Dependencies.Tests/Fixtures/v1-dependency.model");

        var result = await CliProcess.RunAsync([.. command.Split(' '), "--model", model, "--fuse"]);

        Assert.AreEqual((2, ""), (result.ExitCode, result.Output));
        Assert.Contains("--fuse needs a constituency model", result.Error);
    }

    [TestMethod]
    [DataRow("--server http://127.0.0.1:0 --fuse", "--fuse has no effect with --server")]
    [DataRow("--model m --fuse-n 5", "--fuse-n goes with --fuse")]
    [DataRow("--model m --fuse --fuse-n 1001", "between 1 and 1000")]
    [DataRow("--model m --fuse --fuse-beta NaN", "--fuse-beta takes a number")]
    [DataRow("--model m --fuse --fuse-threshold 0,5", "from 0 to 1,")]
    public async Task Parse_BadStageFlags_IsAUsageError(string arguments, string message)
    {
        var result = await CliProcess.RunAsync(["parse", .. arguments.Split(' ')]);

        Assert.AreEqual(2, result.ExitCode);
        Assert.Contains(message, result.Error);
    }

    private static StageChoice? Read(string arguments)
    {
        var (command, flags) = (new Command("parse"), new StageFlags());
        Array.ForEach(flags.All, command.Options.Add);
        return flags.Read(command.Parse(arguments));
    }
}
