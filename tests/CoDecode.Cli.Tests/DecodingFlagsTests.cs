using System.CommandLine;
using CoDecode.Cli.Parsing;

namespace CoDecode.Cli.Tests;

[TestClass]
public sealed class DecodingFlagsTests
{
    [TestMethod]
    [DataRow("", null, null)]
    [DataRow("--cache-size 5", 5, null)]
    [DataRow("--cut-off 7", null, 7)]
    public void ReadConsensus_ASizeNotGiven_LeavesItToTheProfile(string arguments, int? cacheSize, int? cutOff)
    {
        var (command, flags) = (new Command("parse"), new DecodingFlags(defaultBatchWords: 100));
        flags.AddTo(command);

        var consensus = flags.ReadConsensus(command.Parse(arguments));

        Assert.AreEqual((cacheSize, cutOff), (consensus.CacheSize, consensus.CutOff));
    }
}
