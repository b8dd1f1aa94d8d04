using System.Text.Json.Nodes;
using CoDecode.Treebanks;
using static CoDecode.Cli.Tests.SampleModels;

namespace CoDecode.Cli.Tests;

[TestClass]
public sealed class ParseTests
{
    [TestInitialize]
    public Task PrepareModels() => PrepareAsync();

    [TestMethod]
    public async Task Parse_AwkwardLines_GivesARecordForEach()
    {
        var result = await ParseAsync("\uFEFFDogs ( often )\r\n\r\nBring\tpen(s  🦉\r1 2 3 4 5\nlast", "--max-words", "4");

        Assert.AreEqual(0, result.ExitCode);
        CollectionAssert.AreEqual(
            new[] { "Dogs -LRB- often -RRB-", "", "Bring pen-LRB-s 🦉", "1 2 3 4 5", "last" },
            result.Lines.Select(WordsOf).ToArray());
        Assert.AreEqual("(ROOT (NOPARSE (XX 1) (XX 2) (XX 3) (XX 4) (XX 5)))", result.Lines[3]);
        Assert.Contains("warning: standard input: line 4: the sentence has 5 words, and --max-words is 4", result.Error);
    }

    [TestMethod]
    public async Task Parse_TaggedInputWithABadLine_KeepsTheTagsAndFails()
    {
        var result = await ParseAsync("Dogs/A bark/B\nno tags\nCats/C\n", "--input", "tagged");

        Assert.AreEqual(1, result.ExitCode);
        Assert.AreEqual("Dogs/A bark/B", SentenceLine.WriteTagged(TreebankReader.Parse(result.Lines[0])));
        Assert.AreEqual("(ROOT (NOPARSE (XX no) (XX tags)))", result.Lines[1]);
        Assert.Contains("(C Cats)", result.Lines[2]);
        Assert.StartsWith("error: standard input: line 2: token 1", result.Error);
    }

    [TestMethod]
    public async Task Parse_TextWithAVeryLongParagraph_KeepsEverySentenceAndItsOffsets()
    {
        var sentence = $"The 🦉 saw {new string('a', 400)} (twice).\r\n";
        var text = $"Title\r\n\r\n{string.Concat(Enumerable.Repeat(sentence, 700))}It was far too long to be parsed here.";
        var codePoints = text.EnumerateRunes().ToArray();

        var result = await ParseAsync(text, "--input", "text", "--output", "json", "--max-words", "8");

        var sentences = result.Lines.Select(line => JsonNode.Parse(line)!["tokens"]!.AsArray()).ToArray();
        Assert.HasCount(702, sentences);
        Assert.IsTrue(sentences[1..^1].All(tokens => tokens.Count == 8));
        foreach (var token in sentences.SelectMany(tokens => tokens))
        {
            var offsets = token!["offsets"]!;
            Assert.AreEqual((string?)token["word"], string.Concat(codePoints[(int)offsets["start"]!..(int)offsets["end"]!]));
        }

        Assert.Contains("line 703:", result.Error);
    }

    [TestMethod]
    public async Task Parse_AllMembersOrOne_PrintsThoseTrees()
    {
        const string Input = "The sailor opened the box .\n";

        var all = await ParseAsync(Input, "--model", Flat, "--member", "all");
        var lead = await ParseAsync(Input, "--model", Flat, "--threads", "1");
        var flat = await ParseAsync(Input, "--model", Flat, "--member", "flat");

        CollectionAssert.AreEqual(new[] { lead.Lines.Single(), flat.Lines.Single() }, all.Lines.Single().Split('\t'));
        Assert.Contains("(DET The)", flat.Output);
    }

    [TestMethod]
    public async Task Parse_KBest_ListsDistinctTreesAndEndsEachListWithAnEmptyLine()
    {
        var result = await ParseAsync(
            "The sailor opened the box with a knife .\n\n1 2 3 4 5 6 7 8 9 10\n", "--k-best", "3", "--max-words", "9");

        Assert.HasCount(3, result.Lines[..3].Select(line => line.Split('\t')[1]).Distinct());
        CollectionAssert.AreEqual(
            new[] { "", "", "-Infinity", "" }, result.Lines[3..].Select(line => line.Split('\t')[0]).ToArray());
    }

    [TestMethod]
    public async Task Parse_InputStaysOpen_AnswersEachLineAndStopsWhenNobodyReads()
    {
        using var process = new RunningCli("parse", "--model", Deep, "--model", Flat, "--threads", "1");

        foreach (var line in new[] { "Dogs bark", "Cats purr" })
        {
            await process.WriteLineAsync(line);
            Assert.AreEqual(line, WordsOf(await process.ReadLineAsync()));
        }

        if (!OperatingSystem.IsWindows())
        {
            process.CloseOutput();
            await process.WriteLineAsync("Nobody listens");
            Assert.AreEqual((0, ""), await process.EndAsync());
        }
    }

    [TestMethod]
    [DataRow("--member nobody", "no member is named 'nobody'; the members are deep")]
    [DataRow("--weight nobody=1", "no member is named 'nobody'")]
    [DataRow("--weight 1,5", "--weight takes a number")]
    [DataRow("--k-best 2 --output brackets", "--k-best needs")]
    [DataRow("--retag", "--retag goes with --input conllu")]
    [DataRow("--heads penn", "--heads goes with --output conllu")]
    [DataRow("--output conllu --heads induced", "cannot induce head rules")]
    [DataRow("--server http://127.0.0.1:0", "either --model or --server")]
    [DataRow("--constraints -", "cannot both come from standard input")]
    [DataRow("--colour", "Unrecognized option")]
    public async Task Parse_WrongUsage_SaysWhy(string arguments, string reason)
    {
        var result = await ParseAsync("", arguments.Split(' '));

        Assert.AreEqual(2, result.ExitCode);
        Assert.Contains(reason, result.Error);
    }

    [TestMethod]
    public async Task Info_AModel_ShowsItsNameAndLabels()
    {
        var result = await CliProcess.RunAsync("info", Flat);

        Assert.MatchesRegex(@"^name +flat\nkind +span\n", result.Output);
        Assert.MatchesRegex(@"\nlabels \(\d+\) .* SUBJ\b", result.Output);
    }

    private static Task<CliResult> ParseAsync(string input, params string[] arguments) =>
        CliProcess.PipeAsync(input, ["parse", "--model", Deep, .. arguments]);

    private static string WordsOf(string brackets) =>
        brackets == "" ? "" : SentenceLine.WriteTokens(TreebankReader.Parse(brackets));
}
