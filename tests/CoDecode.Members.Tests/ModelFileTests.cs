using CoDecode.Treebanks;

namespace CoDecode.Members.Tests;

[TestClass]
public sealed class ModelFileTests
{
    [TestMethod]
    public void Load_SavedModel_ParsesAndTokenizesAsBefore()
    {
        using var folder = new ScratchFolder();
        ModelFile.Save(Samples.DeepModel, folder.PathOf("deep.model"));

        var loaded = ModelFile.Load(folder.PathOf("deep.model"));

        var sentences = Batches.SentencesOf(Samples.Flat.Take(10));
        CollectionAssert.AreEqual(
            Samples.Parse(Samples.DeepModel, sentences).Select(parse => (parse.Tree, parse.Score)).ToArray(),
            Samples.Parse(loaded, sentences).Select(parse => (parse.Tree, parse.Score)).ToArray());
        Assert.AreEqual(TokenizerStyle.Learn(Samples.Deep.SkipLast(20)), loaded.Tokenizer);
        Assert.HasCount(1, Directory.GetFiles(folder.Path));
    }

    [TestMethod]
    [DataRow("flipped", "damaged: its checksum does not match")]
    [DataRow("cut", "damaged: it is cut short")]
    [DataRow("header", "damaged: it is cut short")]
    [DataRow("grown", "damaged: it is too long")]
    [DataRow("newer", "format version 99")]
    [DataRow("text", "not a CoDecode model")]
    [DataRow("empty", "not a CoDecode model")]
    public void Load_BadFile_IsRefusedWithTheReason(string damage, string reason)
    {
        var good = Samples.DeepModel.File;
        byte[] bytes = damage switch
        {
            "flipped" => [.. good[..5000], (byte)(good[5000] ^ 1), .. good[5001..]],
            "cut" => good[..^1],
            "header" => good[..20],
            "grown" => [.. good, 0],
            "newer" => [.. good[..20], 99, .. good[21..]],
            "text" => "(ROOT (UH Hmm))"u8.ToArray(),
            _ => [],
        };
        using var folder = new ScratchFolder();
        var path = folder.PathOf("bad.model");
        File.WriteAllBytes(path, bytes);

        var error = Assert.ThrowsExactly<BadInputException>(() => ModelFile.Load(path));

        Assert.StartsWith(path, error.Message);
        Assert.Contains(reason, error.Message);
    }
}
