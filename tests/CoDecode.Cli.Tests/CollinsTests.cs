using static CoDecode.Cli.Tests.SampleModels;

namespace CoDecode.Cli.Tests;

[TestClass]
public sealed class CollinsTests
{
    [TestMethod]
    public async Task Serve_BesideASpanMember_GivesTheBytesOfLocalParsing()
    {
        const string Input = "The girl who found the key lives near the station .\nDid the teacher see it ?\n";
        string[] anyPort = ["--listen", "127.0.0.1:0"], output = ["--member", "all", "--output", "json", "--k-best", "3"];
        using var folder = new ScratchFolder();
        var model = folder.PathOf("collins.model");
        var trained = await CliProcess.RunAsync(
            "train", "--kind", "collins", "--heads", "penn", "--treebank", TreebankOf("deep"), "--out", model);
        Assert.AreEqual(0, trained.ExitCode, trained.Error);
        await PrepareAsync();

        using var peer = new RunningCli(["serve", "--model", Flat, .. anyPort]);
        using var lead = new RunningCli(["serve", "--model", model, "--peer", await peer.ReadLineAsync(), .. anyPort]);
        var served = await CliProcess.PipeAsync(Input, ["parse", "--server", await lead.ReadLineAsync(), .. output]);

        Assert.Contains("(NP (DT the) (NN station))", served.Output);
        Assert.AreEqual(await CliProcess.PipeAsync(Input, ["parse", "--model", model, "--model", Flat, .. output]), served);
    }

    [TestMethod]
    public async Task Train_UnknownHeadRules_IsRefusedBeforeTraining()
    {
        using var folder = new ScratchFolder();

        var result = await CliProcess.RunAsync(
            "train", "--kind", "collins", "--heads", "pen", "--treebank", TreebankOf("deep"), "--out", folder.PathOf("a.model"));

        Assert.AreEqual(2, result.ExitCode);
        Assert.Contains("--heads must be one of penn", result.Error);
        Assert.DoesNotContain("Training", result.Error);
    }
}
