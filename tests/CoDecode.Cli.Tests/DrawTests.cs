using System.Xml.Linq;

namespace CoDecode.Cli.Tests;

[TestClass]
public sealed class DrawTests
{
    [TestMethod]
    public async Task Draw_BrokenTreeAmongGoodOnes_DrawsTheOthers()
    {
        var result = await CliProcess.PipeAsync(
            "(ROOT (S (NP-SBJ (NNS Owls)) (VP (VBP hoot)) (. .)))\n(ROOT (S (N a)\n(ROOT (UH Oh))\n", "draw");

        Assert.AreEqual(1, result.ExitCode);
        Assert.Contains("standard input: line 2", result.Error);
        Assert.AreEqual(
            """
                   ROOT
                    │
                    S
              ┌─────┼───┐
            NP-SBJ  VP  │
              │     │   │
             NNS   VBP  .
              │     │   │
             Owls  hoot .

            ROOT
             │
             UH
             │
             Oh

            """,
            result.Output);
    }

    [TestMethod]
    public async Task Draw_SvgOfAFile_PrintsOneImage()
    {
        using var folder = new ScratchFolder();
        var file = folder.Write("trees.mrg", "(ROOT (NNP R&D))\n(ROOT (SYM -LRB-))\n");

        var result = await CliProcess.RunAsync("draw", "--svg", file);

        Assert.AreEqual(0, result.ExitCode, result.Error);
        Assert.AreEqual("ROOTNNPR&DROOTSYM(", XElement.Parse(result.Output).Value);
    }

    [TestMethod]
    public async Task Draw_UnknownOption_IsBadUsage() =>
        Assert.AreEqual(2, (await CliProcess.RunAsync("draw", "--png")).ExitCode);
}
