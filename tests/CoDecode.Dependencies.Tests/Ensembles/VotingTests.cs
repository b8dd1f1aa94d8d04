using CoDecode.Dependencies.Ensembles;

namespace CoDecode.Dependencies.Tests.Ensembles;

[TestClass]
public sealed class VotingTests
{
    [TestMethod]
    [DataRow("0 1 1 1", "0 1 1 2", "0 1 2 1", "0 3 1 1")]
    [DataRow("2/a 0 2/b", "2/a 0 2/b", "0/c 1/c 1/c")]
    [DataRow("0/c 1/c 1/c", "0/c 1/c 1/c", "2/a 0 2/b")]
    [DataRow("0 1/b", "0 1/a", "0 1/b", "0 1/b")]
    [DataRow("0 1/b", "0 1/b", "0 1/a")]
    [DataRow("0 1 1/a", "0 1 2/x", "0 1 2/x", "0 1 1/a", "0 1 1/b", "0 1 1/c")]
    [DataRow("0/root 1/dep 1/AuxK", "0/root 0/root 0/AuxK")]
    public void Combine_EqualWeights_TakesTheMajorityAndThenTheEarlierParse(string expected, params string[] parses) =>
        Assert.AreEqual(expected, Parses.Show(Voting.Combine(Parses.All(parses), Array.ConvertAll(parses, _ => 1.0))));

    [TestMethod]
    public void Combine_MajoritiesFormACycle_GivesUpItsWeakestArc()
    {
        // The arcs of the cycle weigh 7, 6 and 5; the roots that could replace them 2, 3 and 4.
        var combined = Voting.Combine(Parses.All("0 3 1", "2 0 1", "2 3 0"), [2, 3, 4]);

        Assert.AreEqual("2 3 0", Parses.Show(combined));
    }

    [TestMethod]
    public void Combine_DifferentLengths_Throws() =>
        Assert.ThrowsExactly<ArgumentException>(() => Voting.Combine(Parses.All("0", "0 1"), [1, 1]));
}
