using CoDecode.Members;
using CoDecode.Treebanks;

namespace CoDecode.Cli.Tests;

/// <summary>The deep sample's first trees are the treebank, and the words of the rest are the new domain.</summary>
[TestClass]
public sealed class AdaptTests
{
    private const int TreebankTrees = 120;
    private const int HeldOut = TreebankTrees / 20;

    private static readonly ScratchFolder Folder = new();
    private static readonly Tree[] Trees = [.. TreebankReader.Read([SampleModels.TreebankOf("deep")], new TreebankOptions())];
    private static readonly string[] Known = [.. Trees[..TreebankTrees].Select(WordsOf)];
    private static readonly string[] Fresh = [.. Trees[TreebankTrees..].Select(WordsOf).Except(Known)];
    private static readonly string Treebank = Write("deep.mrg", Trees[..TreebankTrees].Select(tree => BracketWriter.Write(tree)));
    private static readonly string Text = Write("text.txt", [.. Known, .. Fresh, "", .. Fresh]);
    private static readonly string[] Pair = ["--model", Folder.PathOf("one.model"), "--model", Folder.PathOf("other.model")];

    [ClassInitialize]
    public static Task TrainAsync(TestContext _) => Task.WhenAll(
        SucceedAsync("train", "--treebank", Treebank, "--kind", "collins", "--out", Pair[1]),
        SucceedAsync("train", "--treebank", Treebank, "--kind", "latent", "--rounds", "1", "--out", Pair[3]));

    [ClassCleanup]
    public static void DeleteFiles() => Folder.Dispose();

    [TestMethod]
    public async Task Adapt_TwoKinds_AddsEachNewAgreedTreeOnceAndNoneToDev()
    {
        var fresh = Write("fresh.txt", Fresh);
        var one = await SucceedAsync("parse", "--model", Pair[1], fresh);
        var other = await SucceedAsync("parse", "--model", Pair[3], fresh);
        string[] expected = [.. one.Lines.Intersect(other.Lines)];
        var (agreed, model) = (Folder.PathOf("adapted.mrg"), Folder.PathOf("adapted.model"));

        var result = await SucceedAsync(
            ["adapt", .. Pair, "--treebank", Treebank, "--text", Text, "--agreed", agreed, "--out", model]);

        Assert.IsInRange(1, Fresh.Length - 1, expected.Length);
        CollectionAssert.AreEqual(expected, File.ReadAllLines(agreed));
        Assert.Contains($"kept {expected.Length} agreed", result.Error);
        Assert.Contains($"{Fresh.Length - expected.Length} disputed, {Known.Length + Fresh.Length} repeated", result.Error);
        var adapted = ModelFile.Load(model);
        Assert.AreEqual("collins", adapted.Member.Info.Kind);
        Assert.AreEqual(
            (TreebankTrees - HeldOut + expected.Length, HeldOut), (adapted.Summary.Sentences, adapted.Summary.DevSentences));
    }

    [TestMethod]
    public async Task Adapt_RunningTextAndACap_TrainsTheChosenKindOnNoMoreWords()
    {
        var prose = Write("prose.txt", [string.Join(' ', Fresh).Replace(" .", ".", StringComparison.Ordinal)]);
        var model = Folder.PathOf("capped.model");

        var result = await SucceedAsync(
        [
            "adapt", .. Pair, "--treebank", Treebank, "--dev", Treebank, "--text", prose, "--input", "text", "--keep-words", "30",
            "--kind", "span", "--size", "small", "--epochs", "1", "--out", model,
        ]);

        var adapted = ModelFile.Load(model);
        Assert.AreEqual("span", adapted.Member.Info.Kind);
        Assert.IsInRange(1, 30, adapted.Summary.Words - Trees[..TreebankTrees].Sum(tree => tree.Tokens.Count));
        Assert.Contains("stopped at --keep-words 30", result.Error);
    }

    [TestMethod]
    public async Task Adapt_OneModelTwice_IsRefusedUnderAnyName()
    {
        var twin = Folder.PathOf("twin.model");
        await SucceedAsync("train", "--treebank", Treebank, "--kind", "collins", "--out", twin);

        await RefuseAsync(1, "the same model", "--model", Pair[1], "--model", Pair[1], "--treebank", Treebank, "--text", Text);
        await RefuseAsync(1, "the same model", "--model", Pair[1], "--model", twin, "--treebank", Treebank, "--text", Text);
    }

    [TestMethod]
    public async Task Adapt_AnotherStandard_IsRefused()
    {
        await SampleModels.PrepareAsync();

        await RefuseAsync(1, "different standards", [.. SampleModels.Both, "--treebank", Treebank, "--text", Text]);
        await RefuseAsync(1, "different standards", [.. Pair, "--treebank", SampleModels.TreebankOf("flat"), "--text", Text]);
    }

    [TestMethod]
    public async Task Adapt_NothingNew_NamesTheOverlongLineAndWritesNoModel()
    {
        var text = Write("old.txt", [string.Join(' ', Enumerable.Repeat("a", 301)), .. Known]);

        var result = await RefuseAsync(1, "no sentence to add", [.. Pair, "--treebank", Treebank, "--text", text]);

        Assert.Contains("old.txt: line 1: the sentence has 301 words", result.Error);
    }

    [TestMethod]
    public async Task Adapt_WrongCommandLine_IsAUsageError()
    {
        await RefuseAsync(2, "exactly twice", "--model", Pair[1], "--treebank", Treebank, "--text", Text);
        await RefuseAsync(2, "--agreed must", [.. Pair, "--treebank", Treebank, "--text", Text, "--agreed", Treebank]);
    }

    private static string WordsOf(Tree tree) => string.Join(' ', tree.Tokens.Select(token => token.Word));

    private static string Write(string name, IEnumerable<string> lines) => Folder.Write(name, string.Join('\n', lines) + "\n");

    private static async Task<CliResult> SucceedAsync(params string[] arguments)
    {
        var result = await CliProcess.RunAsync([.. arguments, "--threads", "1"]);
        Assert.AreEqual(0, result.ExitCode, result.Error);
        return result;
    }

    private static async Task<CliResult> RefuseAsync(int status, string message, params string[] arguments)
    {
        var model = Folder.PathOf("refused.model");
        var result = await CliProcess.RunAsync(["adapt", .. arguments, "--out", model]);
        Assert.AreEqual(status, result.ExitCode, result.Error);
        Assert.Contains(message, result.Error);
        Assert.IsFalse(File.Exists(model));
        return result;
    }
}
