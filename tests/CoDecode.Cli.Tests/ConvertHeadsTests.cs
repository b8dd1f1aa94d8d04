namespace CoDecode.Cli.Tests;

[TestClass]
public sealed class ConvertHeadsTests
{
    private const string Trees = "(())\n(ROOT (S (NP-SBJ (NN##Num=Sg|Case=N## pen-LRB-s)) (VP (VBZ leaks)) (. .)))\n";

    [TestMethod]
    public async Task Convert_Conllu_PrintsDependenciesAndNamesTheEmptyTree()
    {
        var result = await CliProcess.PipeAsync(Trees, "convert", "--output", "conllu");

        Assert.AreEqual(
            "# sent_id = 2\n# text = pen(s leaks .\n"
            + "1\tpen(s\t_\tNOUN\tNN\tCase=N|Num=Sg\t2\tnsubj\t_\tParent=S|Phrase=NP-SBJ\n"
            + "2\tleaks\t_\tVERB\tVBZ\t_\t0\troot\t_\t_\n"
            + "3\t.\t_\tPUNCT\t.\t_\t2\tpunct\t_\tParent=S\n\n",
            result.Output);
        Assert.Contains("tree 1 is left out", result.Error);
    }

    [TestMethod]
    public async Task Convert_PrintedRulesEdited_ChangesTheHeads()
    {
        using var folder = new ScratchFolder();
        var printed = await CliProcess.PipeAsync(Trees, "convert", "--output", "rules");
        var rules = folder.Write("my.heads", "head S left NP\n" + printed.Output);

        var result = await CliProcess.PipeAsync(Trees, "convert", "--output", "conllu", "--heads", rules);

        Assert.Contains("\tNOUN\tNN\tCase=N|Num=Sg\t0\troot\t", result.Output);
    }

    [TestMethod]
    public async Task Convert_HeadIndices_KeepsThemAndReportsOneThatNamesNoChild()
    {
        const string Marked = "(np-2 (a x) (n y))\n(np-2 (-NONE- *) (a x) (n y))\n";

        var result = await CliProcess.PipeAsync(Marked, "convert", "--head-indices");

        Assert.AreEqual((1, "(ROOT (np-1 (a x) (n y)))\n"), (result.ExitCode, result.Output));
        Assert.Contains("line 1: the head index of 'np-2' names no child", result.Error);
    }

    [TestMethod]
    [DataRow("convert --heads penn")]
    [DataRow("convert --output conllu --heads klingon")]
    public async Task Convert_MisusedHeads_IsBadUsage(string arguments)
    {
        var result = await CliProcess.RunAsync(arguments.Split(' '));

        Assert.AreEqual(2, result.ExitCode);
        Assert.Contains("--heads", result.Error);
    }
}
