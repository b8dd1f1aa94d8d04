using System.Globalization;
using System.Text.Json.Nodes;
using CoDecode.Client;
using CoDecode.Treebanks;
using CoDecode.Treebanks.Conllu;
using V1 = CoDecode.Protocol.V1;

namespace CoDecode.Cli.Tests;

[TestClass]
public sealed class ParseConlluTests
{
    private static readonly string Model = Path.Combine(AppContext.BaseDirectory, "parse-conllu.model");
    private static readonly string Treebank = Path.Combine(TestFiles.RepositoryRoot, "tests", "Common", "sample.conllu");
    private static readonly string[] Conllu = ["--input", "conllu", "--output", "conllu"];

    private static readonly string Rich = Tabbed("""
        #newdoc
        1-2 Theowl _ _ _ _ _ _ _ Note=range
        1 The the DET DT _ _ _ 2:det _
        2 owl owl NOUN NN Number=Sing _ _ _ Gloss=bird
        2.1 too _ ADV _ _ _ _ 3:advmod _
        3 sleeps sleep VERB VBZ _ _ _ _ SpaceAfter=No
        4 . . PUNCT . _ _ _ _ _
        """);

    private static readonly string Broken = Tabbed("#broken\n1 Goats _ _ _ _ _ _ _ _\n2 eat _ _");

    [ClassInitialize]
    public static async Task Train(TestContext _)
    {
        var result = await CliProcess.RunAsync(
            "train", "--kind", "dependency", "--treebank", Treebank, "--name", "arcs", "--threads", "1", "--out", Model);
        Assert.AreEqual(0, result.ExitCode, result.Error);
    }

    [TestMethod]
    public async Task Parse_Conllu_FillsOnlyHeadsAndRelationsAndSurvivesABadSentence()
    {
        var result = await ParseAsync(Rich + Broken + Rich, Conllu);

        var (given, records) = (Read(Rich)[0], Read(result.Output));
        Assert.AreEqual(1, result.ExitCode);
        Assert.StartsWith("error: standard input: line 11: expected 10 columns", result.Error);
        Assert.HasCount(3, records);
        Assert.AreEqual(given.With(records[0].ToTree()), records[0]);
        Assert.AreEqual(records[0], records[2]);
        Assert.Contains(
            "#broken\n# parse_status = malformed\n" + Tabbed("1 Goats _ _ _ _ 0 root _ _\n2 eat _ _ _ _ 1 dep _ _"),
            result.Output);
    }

    [TestMethod]
    public async Task Parse_Retag_ReplacesTagsThatAreOtherwiseKept()
    {
        var mistagged = Rich.Replace("NOUN\tNN\tNumber=Sing", "ADJ\tNN\tOdd=Yes", StringComparison.Ordinal);

        var results = await Task.WhenAll(ParseAsync(mistagged, Conllu), ParseAsync(mistagged, [.. Conllu, "--retag"]));

        Assert.Contains("\towl\tADJ\tNN\tOdd=Yes\t", results[0].Output);
        Assert.Contains("\towl\tNOUN\tNN\t", results[1].Output);
        Assert.DoesNotContain("Odd", results[1].Output);
    }

    [TestMethod]
    public async Task Parse_EmptyAndRefusedLines_KeepTheirRecords()
    {
        var result = await ParseAsync("Goats eat\n\n1 2 3\n", "--output", "conllu", "--max-words", "2");

        CollectionAssert.AreEqual(
            new[] { "# text = Goats eat", "# parse_status = empty", "# parse_status = too_long" },
            Read(result.Output).Select(record => record.Comments[^1]).ToArray());
    }

    [TestMethod]
    public async Task Parse_TextWithKBest_RanksConsecutiveSentences()
    {
        var result = await ParseAsync("The fox sees the owl.", "--input", "text", "--output", "conllu", "--k-best", "2");

        var records = Read(result.Output);
        var scores = records
            .Select(record => double.Parse(record.Comments[3]["# score = ".Length..], CultureInfo.InvariantCulture));
        CollectionAssert.AreEqual(new[] { "# rank = 1", "# rank = 2" }, records.Select(record => record.Comments[2]).ToArray());
        CollectionAssert.AreEqual(scores.OrderDescending().ToArray(), scores.ToArray());
        Assert.AreNotEqual(records[0].ToTree(), records[1].ToTree());
        Assert.AreEqual("# text = The fox sees the owl.", records[0].Comments[1]);
        Assert.AreEqual("SpaceAfter=No", records[0].Rows[4].Misc);
    }

    [TestMethod]
    public async Task Parse_ConstituencyMember_NeedsHeadRules()
    {
        await SampleModels.PrepareAsync();
        string[] command = ["parse", "--model", SampleModels.Deep, "--output", "conllu"];

        var refused = await CliProcess.PipeAsync("The dog barks .", command);
        var converted = await CliProcess.PipeAsync("The dog barks .", [.. command, "--heads", "penn"]);

        Assert.AreEqual((2, ""), (refused.ExitCode, refused.Output));
        Assert.Contains("--heads", refused.Error);
        Assert.Contains("1\tThe\t_\tDET\tDT\t", converted.Output);
        Assert.ContainsSingle(arc => arc.Head == 0, Read(converted.Output)[0].ToTree().Arcs!);
    }

    [TestMethod]
    public async Task Serve_DependencyModel_GivesTheCommandLineAndTheClientItsArcs()
    {
        using var server = new ServerProcess([], "serve", "--model", Model, "--listen", "127.0.0.1:0", "--threads", "1");
        var url = await server.ReadUrlAsync();
        using var client = new ParserClient(new Uri(url));
        string[] flags = [.. Conllu, "--k-best", "3"];

        var local = await ParseAsync(Rich + Broken, flags);
        var remote = await CliProcess.PipeAsync(Rich + Broken, ["parse", "--server", url, .. flags]);
        var json = await ParseAsync(Rich, "--input", "conllu", "--output", "json");
        var reply = await client.ParseAsync(new V1.Sentence
        {
            Words = { "The", "owl", "sleeps", "." },
            Tags = { "DET", "NOUN", "VERB", "PUNCT" },
            Features = { "", "Number=Sing", "", "" },
        }).WaitAsync(CliProcess.Timeout);

        Arc[] arcs = [.. Read(local.Output)[0].ToTree().Arcs!];
        var printed = JsonNode.Parse(json.Output)!["members"]![0]!["trees"]![0]!["arcs"]!.AsArray();
        var tree = reply.Members[0].Trees[0];
        Assert.AreEqual(local, remote);
        CollectionAssert.AreEqual(arcs, printed.Select(arc => new Arc((int)arc!["head"]!, (string)arc["relation"]!)).ToArray());
        CollectionAssert.AreEqual(arcs, tree.Arcs.Select(arc => new Arc(arc.Head, arc.Relation)).ToArray());
        Assert.AreEqual("Number=Sing", tree.Features[1]);
    }

    [TestMethod]
    public async Task Tune_DependencyModel_IsAPeerButNoTarget()
    {
        using var folder = new ScratchFolder();
        var profile = folder.PathOf("deep.profile");
        await SampleModels.PrepareAsync();
        string[] rest =
            ["--dev", SampleModels.TreebankOf("deep"), "--functions", "posterior", "--threads", "1", "--out", profile];

        var target = await CliProcess.RunAsync(["tune", "--model", Model, "--model", SampleModels.Deep, .. rest]);
        var peer = await CliProcess.RunAsync(["tune", "--model", SampleModels.Deep, "--model", Model, .. rest]);

        Assert.AreEqual(2, target.ExitCode);
        Assert.Contains("takes no advice", target.Error);
        Assert.AreEqual(0, peer.ExitCode, peer.Error);
        Assert.StartsWith("arcs", peer.Output);
    }

    private static string Tabbed(string rows) => rows.ReplaceLineEndings("\n").Replace(' ', '\t') + "\n\n";

    private static DependencySentence[] Read(string text) =>
        [.. ConlluReader.Read(new StringReader(text), "output", new TreebankOptions())];

    private static Task<CliResult> ParseAsync(string input, params string[] arguments) =>
        CliProcess.PipeAsync(input, ["parse", "--model", Model, .. arguments]);
}
