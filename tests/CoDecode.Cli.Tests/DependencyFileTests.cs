namespace CoDecode.Cli.Tests;

[TestClass]
public sealed class DependencyFileTests
{
    private static readonly string Owls =
        Rows("1 Owls _ NOUN _ _ 2 nsubj:x _ _", "2 hoot _ VERB _ _ 0 root _ _", "3 ! _ PUNCT _ _ 2 punct _ _");

    private static readonly string Oh = Rows("1 Oh _ INTJ _ _ 0 root _ _");

    [TestMethod]
    public async Task Eval_WithABaseline_CutsSubtypesAndCountsPunctuation()
    {
        using var folder = new ScratchFolder();
        var test = Rows("1 Owls _ NOUN _ _ 2 nsubj _ _", "2 hoot _ NOUN _ _ 0 root _ _", "3 ! _ PUNCT _ _ 2 dep _ _");
        var baseline = Rows("1 Owls _ X _ _ 0 root _ _", "2 hoot _ X _ _ 1 dep _ _", "3 ! _ X _ _ 2 dep _ _");

        var result = await CliProcess.PipeAsync(
            test + Oh, "eval", folder.Write("gold", Owls + Oh), "-", "--json", "--baseline", folder.Write("old", baseline + Oh));

        Assert.AreEqual(0, result.ExitCode, result.Error);
        Assert.AreEqual(
            """{"sentences":2,"errors":0,"uas":100.00,"las":75.00,"exact_unlabelled":100.00,"exact_labelled":50.00,""" +
            "\"tagging\":75.00,\"baseline_uas\":50.00,\"baseline_las\":25.00,\"p_value\":1.0000,\"p_value_uas\":1.0000}\n",
            result.Output);
    }

    [TestMethod]
    public async Task Eval_OutputOfUdpipe_GivesTheScoresOfTheConllScorer()
    {
        var result = await CliProcess.RunAsync(
            "eval", TestFiles.Shared("treebanks/hu-szeged/test.conllu"), TestFiles.Shared("peers/udpipe.hu-szeged.test.conllu"));

        Assert.MatchesRegex(@"\nUAS += +71\.51\nLAS += +65\.64\n", result.Output);
    }

    [TestMethod]
    public async Task Eval_SentencesInError_AreNamedAndTheOthersScored()
    {
        using var folder = new ScratchFolder();
        var test = Rows("1 Ah _ INTJ _ _ 0 root _ _") + Rows("1 Oh _ INTJ _ _ 1 root _ _") + Owls;

        var result = await CliProcess.PipeAsync(test, "eval", folder.Write("gold", Oh + Oh + Owls), "-", "--json");

        Assert.AreEqual(1, result.ExitCode);
        Assert.StartsWith("""{"sentences":3,"errors":2,"uas":100.00""", result.Output);
        Assert.Contains("sentence 1 is in error: standard input: line 1: word 1 is 'Ah', but 'Oh'", result.Error);
        Assert.Contains("sentence 2 is in error: standard input: line 3: the heads form a cycle", result.Error);
        Assert.Contains("UAS is 60.00", result.Error);
    }

    [TestMethod]
    [DataRow("1\tOh\t_\tINTJ\t_\t_\t0\troot\t_\t_\n", "The first divergence: sentence 1: standard input: line 1")]
    [DataRow("(ROOT (UH Oh))\n", "standard input holds bracketed trees")]
    public async Task Eval_FilesThatDoNotPair_GiveTheCauseAndNoReport(string test, string cause)
    {
        using var folder = new ScratchFolder();

        var result = await CliProcess.PipeAsync(test, "eval", folder.Write("gold", Owls + Oh), "-");

        Assert.AreEqual((1, ""), (result.ExitCode, result.Output));
        Assert.Contains(cause, result.Error);
    }

    [TestMethod]
    [DataRow("tokens", "Owls hoot !\nOh\n")]
    [DataRow("tagged", "Owls/NOUN hoot/VERB !/PUNCT\nOh/UH\n")]
    [DataRow("brackets", "(ROOT (root (nsubj:x (NOUN Owls)) (VERB hoot) (punct (PUNCT !))))\n(ROOT (UH Oh))\n")]
    public async Task Convert_DependenciesAndBrackets_PrintsBothInOrder(string format, string expected)
    {
        using var folder = new ScratchFolder();

        var result = await CliProcess.RunAsync(
            "convert", "--output", format, folder.Write("a", Owls), folder.Write("b", "(ROOT (UH Oh))"));

        Assert.AreEqual((0, expected), (result.ExitCode, result.Output), result.Error);
    }

    [TestMethod]
    public async Task Convert_ToConllu_KeepsTheTextAndMissingHeads()
    {
        var text = $"# note\n{Owls}{Rows("1 Oh _ _ _ _ _ _ _ _")}";

        var result = await CliProcess.PipeAsync(text, "convert", "--output", "conllu");

        Assert.AreEqual((0, text), (result.ExitCode, result.Output), result.Error);
    }

    [TestMethod]
    public async Task Draw_BadSentenceAmongGoodOnes_DrawsTheOthers()
    {
        using var folder = new ScratchFolder();

        var result = await CliProcess.RunAsync("draw", folder.Write("a", Rows("1 Oh _ INTJ _ _ 7 root _ _") + Owls));

        Assert.AreEqual(1, result.ExitCode);
        Assert.Contains("line 1: the head 7", result.Error);
        Assert.Contains("┌─nsubj:x─┐│┌─punct─┐", result.Output);
    }

    private static string Rows(params string[] rows) => string.Join('\n', rows).Replace(' ', '\t') + "\n\n";
}
