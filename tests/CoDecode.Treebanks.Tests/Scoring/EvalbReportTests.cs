using CoDecode.Treebanks.Scoring;

namespace CoDecode.Treebanks.Tests.Scoring;

[TestClass]
public sealed class EvalbReportTests
{
    [TestMethod]
    [DataRow("formats/evalb/sample.gld", "formats/evalb/sample.tst", "formats/evalb/sample.prm", "formats/evalb/sample.rsl")]
    [DataRow(
        "treebanks/en-craft/test.mrg",
        "peers/berkeley.en-craft.test.mrg",
        "treebanks/all-brackets.prm",
        "peers/berkeley.en-craft.test.evalb")]
    public void Write_FilesThatEvalbScored_GivesItsBytes(string gold, string test, string parameters, string report)
    {
        var evaluation = Scores.OfFiles(
            TestFiles.Shared(gold), TestFiles.Shared(test), File.ReadAllText(TestFiles.Shared(parameters)));
        using var output = new StringWriter { NewLine = "\n" };

        EvalbReport.Write(evaluation, output);

        Assert.AreEqual(File.ReadAllText(TestFiles.Shared(report)), output.ToString());
    }

    [TestMethod]
    [DataRow("is-greynir", "81.40")]
    [DataRow("is-icepahc", "78.84")]
    [DataRow("en-craft", "82.31")]
    [DataRow("en-gum", "82.07")]
    public void F1_BerkeleyParsesByDefault_IsEvalbs(string treebank, string expected)
    {
        var evaluation = Scores.OfFiles(
            TestFiles.Shared($"treebanks/{treebank}/test.mrg"), TestFiles.Shared($"peers/berkeley.{treebank}.test.mrg"));

        Assert.AreEqual(expected, Figures.F1(evaluation.Totals.Brackets));
    }
}
