namespace CoDecode.Cli.Tests;

[TestClass]
public sealed class EvalTests : IDisposable
{
    private const string Owls = "(ROOT (S (NP (N Owls)) (VP (V hoot))))\n";
    private const string FlatOwls = "(ROOT (S (N Owls) (N hoot)))\n";
    private const string Cats = "(ROOT (S (NP (N Cats)) (VP (V purr))))\n";

    private readonly ScratchFolder _folder = new();

    private string Gold => _folder.Write("gold.mrg", Owls + Cats);

    public void Dispose() => _folder.Dispose();

    [TestMethod]
    public async Task Eval_WithBaseline_PrintsEvalbsReportAndThenTheDetails()
    {
        var result = await CliProcess.PipeAsync(FlatOwls + Cats, "eval", Gold, "-", "--baseline", Gold);

        Assert.AreEqual(0, result.ExitCode, result.Error);
        Assert.Contains("   1    2    0   33.33 100.00     1      3    1      0      2     1    50.00", result.Lines);
        Assert.Contains("Bracketing FMeasure       =  80.00", result.Lines);
        Assert.EndsWith(
            """
            === By label ===
            Label           Gold    Test Matched  Recall   Prec.      F1
            NP                 2       1       1   50.00  100.00   66.67
            S                  2       2       2  100.00  100.00  100.00
            VP                 2       1       1   50.00  100.00   66.67

            === By length ===
            Words           Gold    Test Matched  Recall   Prec.      F1 Sentences
            1-10               6       4       4   66.67  100.00   80.00         2

            === Against the baseline ===
            F1                        =  80.00
            Baseline F1               = 100.00
            Difference                = -20.00
            Sentences improved        =      0
            Sentences worsened        =      1
            Sentences unchanged       =      1
            p (paired permutation)    = 1.0000

            """,
            result.Output);
    }

    [TestMethod]
    public async Task Eval_JsonWithASkippedSentence_ShowsTheSkip()
    {
        var baseline = _folder.Write("baseline.mrg", FlatOwls + Cats);

        var result = await CliProcess.PipeAsync(Owls + "(())\n", "eval", "--json", Gold, "-", "--baseline", baseline);

        Assert.AreEqual(0, result.ExitCode, result.Error);
        Assert.AreEqual(
            """{"sentences":2,"errors":0,"skipped":1,"precision":100.00,"recall":100.00,"f1":100.00,"tagging":100.00,""" +
            "\"baseline_f1\":80.00,\"p_value\":1.0000}\n",
            result.Output);
        Assert.Contains("leave out 1 of 2 sentences (0 in error, 1 skipped)", result.Error);
        Assert.Contains("F1 is 66.67", result.Error);
    }

    [TestMethod]
    [DataRow(null, 1)]
    [DataRow("MAX_ERROR 0", 1)]
    [DataRow("MAX_ERROR 1", 0)]
    public async Task Eval_DifferentWord_ScoresTheRestAndFailsBeyondMaxError(string? parameters, int status)
    {
        string[] options = parameters is null ? [] : ["--params", _folder.Write("my.prm", parameters)];

        var result = await CliProcess.PipeAsync(Owls + Cats.Replace("purr", "mew"), ["eval", Gold, "-", .. options]);

        Assert.AreEqual(status, result.ExitCode);
        Assert.Contains("Number of Valid sentence  =      1", result.Lines);
        Assert.Contains($"standard input: line 2: word 2 is 'mew', but 'purr' in {Gold}: line 2", result.Error);
        Assert.AreEqual(parameters is not null, result.Error.Contains("add 'DELETE_LABEL ROOT'"));
    }

    [TestMethod]
    public async Task Eval_MissingSentence_PrintsNoScore()
    {
        var result = await CliProcess.PipeAsync(Cats, "eval", Gold, "-");

        Assert.AreEqual((1, ""), (result.ExitCode, result.Output));
        Assert.Contains("line 1: word 1 is 'Cats', but 'Owls'", result.Error);
    }

    [TestMethod]
    public async Task Eval_EverySentenceSkipped_Fails()
    {
        var result = await CliProcess.PipeAsync("\n\n", "eval", "--json", Gold, "-");

        Assert.AreEqual(1, result.ExitCode);
        Assert.Contains("no sentence could be scored", result.Error);
    }

    [TestMethod]
    public async Task Eval_StandardInputTwice_IsBadUsage() =>
        Assert.AreEqual(2, (await CliProcess.RunAsync("eval", "-", "-")).ExitCode);
}
