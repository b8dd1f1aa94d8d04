using System.Text.Json.Nodes;
using static CoDecode.Cli.Tests.SampleModels;

namespace CoDecode.Cli.Tests;

[TestClass]
[OSCondition(ConditionMode.Exclude, OperatingSystems.Windows)]
public sealed class TagConversionTests
{
    [TestMethod]
    public async Task Serve_TagsOfEitherStandard_AreConvertedAsInOneProcess()
    {
        const string Input = "The/DT blick/JJ blick/NN blick/VBD ./.\nThe/DT blick/NN blick/VBD blick/NN ./.\n"
            + "The/DET blick/NOUN slept/VERB ./PUNCT\n";
        string[] anyPort = ["--listen", "127.0.0.1:0"], format = ["--input", "tagged", "--member", "all", "--output", "json"];
        await PrepareAsync();
        using var folder = new ScratchFolder();
        var profile = folder.PathOf("deep.profile");
        var dev = Path.Combine(TestFiles.RepositoryRoot, "src", "CoDecode.Cli", "Samples", "deep.mrg");
        var tuned = await CliProcess.RunAsync(["tune", .. Both, "--dev", dev, "--functions", "posterior", "--out", profile]);
        Assert.AreEqual(0, tuned.ExitCode, tuned.Error);
        using var peer = new RunningCli(["serve", "--model", Flat, .. anyPort]);
        using var lead = new RunningCli(
            ["serve", "--model", Deep, "--consensus", profile, "--peer", await peer.ReadLineAsync(), .. anyPort]);

        var local = await CliProcess.PipeAsync(Input, ["parse", .. Both, "--consensus", profile, .. format]);
        var remote = await CliProcess.PipeAsync(Input, ["parse", "--server", await lead.ReadLineAsync(), .. format]);

        Assert.AreEqual(local, remote);

        // The first two sentences have the same words, so only the lead's table can make the follower tag them differently.
        var follower = local.Lines.Select(line => JsonNode.Parse(line)!["members"]![1]!["trees"]![0]!["tags"]!).ToArray();
        Assert.AreEqual("DET", (string?)follower[0][0]);
        Assert.AreNotEqual(follower[0].ToJsonString(), follower[1].ToJsonString());
        Assert.Contains("(DT The) (NN blick)", local.Lines[2]);
    }
}
