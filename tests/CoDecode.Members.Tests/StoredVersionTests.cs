using CoDecode.Decoding;
using CoDecode.Treebanks;

namespace CoDecode.Members.Tests;

/// <summary>Files that a release wrote must mean the same in every later one. The fixtures are never made again.</summary>
[TestClass]
public sealed class StoredVersionTests
{
    private static readonly Sentence Sentence = new(["The", "owls", "hunt", "voles", "."]);

    [TestMethod]
    public void Load_ModelOfVersion1_ParsesAsItDid()
    {
        var model = ModelFile.Load(TestFiles.Fixture("v1.model"));

        var parse = Samples.Parse(model, [Sentence])[0];

        Assert.AreEqual(("deep", "182d47924bbfe3ab"), (model.Member.Info.Name, model.Member.Info.Fingerprint));
        Assert.AreEqual(
            "(ROOT (S (NP (DT The) (NN##Num=pl## owls)) (VP (VB hunt) (NP (NN##Num=pl## voles))) (. .)))",
            BracketWriter.Write(parse.Tree, features: true));
        Assert.AreEqual(15.85, parse.Score, 0.1);
        Assert.AreEqual(0.995, parse.Confidence, 0.01);
        CollectionAssert.Contains(model.Tokenizer.Clitics.ToArray(), "n't");
    }

    [TestMethod]
    public void Load_ProfileOfVersion1_AdvisesAsItDid()
    {
        var (model, peer) = (ModelFile.Load(TestFiles.Fixture("v1.model")), ModelFile.Load(TestFiles.Fixture("v1-peer.model")));
        var options = new ConsensusOptions { Profile = Profile.Load(TestFiles.Fixture("v1.profile")).Consensus };
        var group = new LocalCoDecoder([(model.Member, options), (peer.Member, new ConsensusOptions())]);

        var parse = Batches.Decode(group, [Sentence], threads: 1)[0].Trees[0];

        Assert.AreEqual((3, 4), (options.Profile.CacheSize, options.Profile.CutOff));
        Assert.AreEqual(32.78, parse.Score, 0.1);
        Assert.AreEqual(0.391, parse.Confidence, 0.01);
    }
}
