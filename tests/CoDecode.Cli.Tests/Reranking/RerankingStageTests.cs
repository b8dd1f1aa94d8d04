using System.Globalization;
using CoDecode.Reranking;
using static CoDecode.Cli.Tests.Reranking.SampleReranker;
using static CoDecode.Cli.Tests.SampleModels;

namespace CoDecode.Cli.Tests.Reranking;

[TestClass]
public sealed class RerankingStageTests
{
    private static readonly string Sentences = File.ReadAllText(Path.GetFullPath("../sentences.txt", TreebankOf("deep")));

    [TestInitialize]
    public Task Prepare() => Task.WhenAll(PrepareRerankerAsync(), PrepareAsync());

    [TestMethod]
    public async Task Parse_MoreTreesThanTheRerankerReads_ReordersThoseAndKeepsTheRestBehindThem()
    {
        var size = Reranker.Load(RerankerFile).Summary.ListSize;
        string[] parse = ["parse", "--model", Deep, "--k-best"];
        var plain = await ListAsync([.. parse, $"{size + 10}"]);

        var reranked = await ListAsync([.. parse, $"{size + 10}", "--reranker", RerankerFile]);

        Assert.IsTrue(plain.Any(list => list.Length > size));
        foreach (var (before, after, few) in plain.Zip(reranked, await ListAsync([.. parse, "2", "--reranker", RerankerFile])))
        {
            CollectionAssert.AreEquivalent(Trees(before.Take(size)), Trees(after.Take(size)));
            CollectionAssert.AreEqual(Trees(before.Skip(size)), Trees(after.Skip(size)));
            CollectionAssert.AreEqual(after.Take(2).ToArray(), few);
            Assert.AreEqual(1, after.Take(size).Sum(line => Math.Exp(line.Score)), 0.001);
            Assert.IsTrue(after.Zip(after.Skip(1)).All(pair => pair.First.Score >= pair.Second.Score));
        }

        static string[] Trees(IEnumerable<(double Score, string Tree)> lines) => [.. lines.Select(line => line.Tree)];
    }

    [TestMethod]
    public async Task Up_BothStagesFromAFile_ParsesAsOneProcessDoes()
    {
        using var folder = new ScratchFolder();
        File.Copy(RerankerFile, folder.PathOf("my reranker"));
        var config = folder.Write("up.json", /*lang=json*/ """{"reranker": "my reranker", "fuse": true}""");
        string[] group = ["--model", Latent, "--model", Flat];
        using var up = new RunningCli(["up", .. group, "--config", config, "--listen", "127.0.0.1:0", "--batch-words", "12"]);
        string[] flags = ["--member", "all", "--explain", "--output", "json", "--k-best", "3"];

        var remote = await CliProcess.PipeAsync(Sentences, ["parse", "--server", await up.ReadLineAsync(), .. flags]);

        string[] local = ["parse", .. group, .. flags, "--fuse"];
        Assert.AreEqual(await CliProcess.PipeAsync(Sentences, [.. local, "--reranker", RerankerFile]), remote);
        Assert.AreNotEqual(await CliProcess.PipeAsync(Sentences, local), remote);
    }

    [TestMethod]
    [DataRow("parse")]
    [DataRow("serve --listen 127.0.0.1:0")]
    [DataRow("up --listen 127.0.0.1:0")]
    public async Task Reranker_OfAnotherStandard_IsRefusedAtTheStart(string command)
    {
        var result = await CliProcess.RunAsync([.. command.Split(' '), "--model", Flat, "--reranker", RerankerFile]);

        Assert.AreEqual((1, ""), (result.ExitCode, result.Output));
        Assert.Contains($"{RerankerFile}: the reranker is for another standard", result.Error);
    }

    [TestMethod]
    public async Task Parse_ARerankerOfAnotherModelOfTheStandard_WarnsAndGoesOn()
    {
        var result = await CliProcess.PipeAsync(Sentences, "parse", "--model", Deep, "--reranker", RerankerFile);

        Assert.AreEqual((0, 5), (result.ExitCode, result.Lines.Length));
        Assert.MatchesRegex(@"^warning: .*staged.reranker was made for the model .*, not for 'deep'", result.Error);
    }

    private static async Task<(double Score, string Tree)[][]> ListAsync(string[] arguments) =>
    [
        .. (await CliProcess.PipeAsync(Sentences, arguments)).Output.TrimEnd().Split("\n\n").Select(list => list.Split('\n')
            .Select(line => line.Split('\t')).Select(f => (double.Parse(f[0], CultureInfo.InvariantCulture), f[1])).ToArray()),
    ];
}
