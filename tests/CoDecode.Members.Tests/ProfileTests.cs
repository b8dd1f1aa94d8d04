using CoDecode.Decoding;
using CoDecode.Members.Storage;
using CoDecode.Treebanks;
using static CoDecode.Members.Tests.Guessers;

namespace CoDecode.Members.Tests;

[TestClass]
public sealed class ProfileTests
{
    private static readonly ConsensusProfile Weights = new(
        "ugla-þ",
        "f1",
        [
            new("b", "f2") { ConstituentSet = 4, Agreement = 0.5f, Crossing = 1.25f, Direct = 0.75f, Offset = -0.3f },
            new("c", "f3"),
        ],
        CacheSize: 3,
        CutOff: 10,
        new Calibration(0.6f, 0.1f, 0.7f, -0.2f));

    [TestMethod]
    public void Load_SavedWeights_AreTheSameAndAreDescribed()
    {
        var loaded = Load(BytesOf(Profile.Create(Weights, [null, null])));

        Assert.AreEqual(Weights, loaded.Consensus with { Peers = Weights.Peers });
        CollectionAssert.AreEqual(Weights.Peers.ToArray(), loaded.Consensus.Peers.ToArray());
        CollectionAssert.AreEqual(
            new[]
            {
                "b (f2): direct 0.75, posterior reward 0.50, posterior penalty 1.25, constituent-set 4.00",
                "c (f3): weight 0",
            },
            loaded.Describe().Where(fact => fact.Name == "peer").Select(fact => fact.Value).ToArray());
    }

    [TestMethod]
    public async Task Load_SavedTranslator_ParsesAsBefore()
    {
        var tuned = TunerTests.Translated.Profile;

        var loaded = Load(BytesOf(tuned));

        CollectionAssert.AreEqual(
            Exactly(await Parse(tuned.Consensus, [Target, Oracle], Dev)),
            Exactly(await Parse(loaded.Consensus, [Target, Oracle], Dev)));
    }

    [TestMethod]
    [DataRow("flipped", "damaged: its checksum does not match")]
    [DataRow("cut", "damaged: it is cut short")]
    [DataRow("grown", "damaged: it is too long")]
    [DataRow("newer", "format version 99")]
    [DataRow("model", "this is a model, not a profile")]
    [DataRow("unfinished", "damaged: its contents end too early")]
    [DataRow("empty", "not a CoDecode profile")]
    public void Load_BadFile_IsRefusedWithTheReason(string damage, string reason)
    {
        var good = BytesOf(Profile.Create(Weights, [null, null]));
        byte[] bytes = damage switch
        {
            "flipped" => [.. good[..^1], (byte)(good[^1] ^ 1)],
            "cut" => good[..^1],
            "grown" => [.. good, 0],
            "newer" => [.. good[..20], 99, .. good[21..]],
            "model" => StoredFormat.Model.Seal(writer => writer.Text("span")),
            "unfinished" => StoredFormat.Profile.Seal(writer => writer.Text("name")),
            _ => [],
        };

        var error = Assert.ThrowsExactly<BadInputException>(() => Load(bytes));

        Assert.Contains("some.profile: ", error.Message);
        Assert.Contains(reason, error.Message);
    }

    [TestMethod]
    [DataRow(0, 5, 1f, "cache size or cut-off")]
    [DataRow(int.MaxValue, 5, 1f, "cache size or cut-off")]
    [DataRow(5, 0, 1f, "cache size or cut-off")]
    [DataRow(5, 5, float.NaN, "not finite")]
    public void Create_ImpossibleSettings_AreRefusedAsTheyAreReadBack(int cacheSize, int cutOff, float weight, string reason)
    {
        var impossible = Weights with { CacheSize = cacheSize, CutOff = cutOff, Peers = [new("b", "f2") { Direct = weight }] };

        Assert.Contains(reason, Assert.ThrowsExactly<BadInputException>(() => Profile.Create(impossible, [null])).Message);
    }

    [TestMethod]
    public void IsProfile_FilesOfEverySort_RecognisesOnlyAProfile()
    {
        using var folder = new ScratchFolder();
        Profile.Create(Weights, [null, null]).Save(folder.PathOf("profile"));
        File.WriteAllBytes(folder.PathOf("model"), StoredFormat.Model.Seal(_ => { }));
        string[] paths =
            [folder.PathOf("model"), folder.PathOf("profile"), folder.Write("short", "x"), folder.PathOf("none"), folder.Path];

        Assert.AreEqual(paths[1], paths.Single(Profile.IsProfile));
    }

    internal static byte[] BytesOf(Profile profile)
    {
        using var folder = new ScratchFolder();
        profile.Save(folder.PathOf("saved.profile"));
        return File.ReadAllBytes(Directory.GetFiles(folder.Path).Single());
    }

    private static Profile Load(byte[] bytes)
    {
        using var folder = new ScratchFolder();
        File.WriteAllBytes(folder.PathOf("some.profile"), bytes);
        return Profile.Load(folder.PathOf("some.profile"));
    }
}
