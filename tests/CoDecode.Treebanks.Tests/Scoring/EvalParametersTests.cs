using CoDecode.Treebanks.Scoring;

namespace CoDecode.Treebanks.Tests.Scoring;

[TestClass]
public sealed class EvalParametersTests
{
    [TestMethod]
    public void Read_CommentsTabsAndTheHashTag_TakesTheValues()
    {
        var parameters = Read("## title\r\n\r\n  CUTOFF_LEN\t70  # long\r\nLABELED 0\r\nMAX_ERROR 3\r\nDELETE_LABEL #");

        Assert.AreEqual((70, false, 3), (parameters.CutoffLength, parameters.Labelled, parameters.MaxErrors));
        Assert.AreEqual("#", parameters.Deleted.Single());
    }

    [TestMethod]
    [DataRow("LABELLED 1", "'LABELLED' is not an EVALB parameter")]
    [DataRow("CUTOFF_LEN forty", "CUTOFF_LEN takes a whole number, not 'forty'")]
    [DataRow("EQ_LABEL ADVP", "EQ_LABEL takes two values, not 1")]
    [DataRow("DELETE_LABEL , .", "DELETE_LABEL takes one value, not 2")]
    public void Read_BadLine_NamesIt(string line, string cause)
    {
        var error = Assert.ThrowsExactly<BadInputException>(() => Read($"DEBUG 0\n{line}\n"));
        Assert.AreEqual($"my.prm: line 2: {cause}", error.Message);
    }

    [TestMethod]
    public void Read_NoSettings_IsRefused() => Assert.ThrowsExactly<BadInputException>(() => Read("# nothing\n"));

    private static EvalParameters Read(string text) => EvalParameters.Parse(text.Split('\n'), "my.prm");
}
