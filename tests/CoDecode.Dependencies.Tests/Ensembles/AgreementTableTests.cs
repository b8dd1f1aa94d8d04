using CoDecode.Dependencies.Ensembles;

namespace CoDecode.Dependencies.Tests.Ensembles;

[TestClass]
public sealed class AgreementTableTests
{
    [TestMethod]
    public void Add_Unlabelled_GivesThePapersTables()
    {
        var table = Fill(labelled: false);

        CollectionAssert.AreEqual(
            new AgreementRow[] { new("4", 4, 100), new("3+1", 2, 50), new("2+2", 1, 50), new("2+1+1", 1, 0) },
            table.Rows.ToArray());
        Assert.AreEqual(new Attachment(50, 50), table.Floor);
        Assert.AreEqual(new Attachment(62.5, 50), table.MajorityFloor);
        Assert.AreEqual(new Attachment(75, 50), table.MajorityCeiling);
        Assert.AreEqual(new Attachment(87.5, 50), table.Ceiling);
        Assert.AreEqual(new Attachment(75, 50), table.Combined);
        Assert.AreEqual(new Attachment(62.5, 50), table.OfParse(3));
    }

    [TestMethod]
    public void Add_Labelled_SplitsByRelationButNotBySubtype()
    {
        var table = Fill(labelled: true);

        CollectionAssert.AreEqual(new long[] { 3, 3, 1, 1 }, table.Rows.Select(row => row.Words).ToArray());
        Assert.AreEqual(new Attachment(37.5, 0), table.Floor);
        Assert.AreEqual(new Attachment(62.5, 50), table.MajorityFloor);
    }

    private static AgreementTable Fill(bool labelled)
    {
        var table = new AgreementTable(labelled);
        var first = Parses.All("0 1 1 2 1 2", "0 1 1 2 1 2", "0 1 1 2 2 3", "0 1 2 1 2 4");
        table.Add(first, first[0], Parses.Of("0 1 1 1 1 1"));
        var second = Parses.All("0 1/a", "0 1/a:sub", "0 1/a", "0 1/b");
        table.Add(second, second[0], Parses.Of("0 1/a"));
        return table;
    }
}
