namespace CoDecode.Treebanks.Tests.Input;

[TestClass]
public sealed class SentenceLineTests
{
    [TestMethod]
    [DataRow("", "")]
    [DataRow("\uFEFF Geese\tfly\u3000  south\u00A0", "Geese|fly|south")]
    [DataRow("pen(s -LRB- 10\u00A0000 🦉", "pen(s|-LRB-|10\u00A0000|🦉")]
    public void Tokens_AnySpacing_KeepsEachWordAsSent(string line, string expected) =>
        Assert.AreEqual(expected, string.Join('|', SentenceLine.Tokens(line)));

    [TestMethod]
    [DataRow("and/or/CC //SYM a_b/NN", "and/or / a_b", "CC SYM NN")]
    [DataRow("and/or_CC __SYM ._.", "and/or _ .", "CC SYM .")]
    public void Tagged_SeparatorsInsideWords_CutsAtTheLast(string line, string words, string tags)
    {
        var tagged = SentenceLine.Tagged(line);

        Assert.AreEqual((words, tags), (string.Join(' ', tagged.Words), string.Join(' ', tagged.Tags)));
    }

    [TestMethod]
    [DataRow("Owls/NNS hoot")]
    [DataRow("Owls/NNS hoot/")]
    [DataRow("Owls_NNS _VBP")]
    public void Tagged_MissingWordOrTag_NamesTheToken(string line) =>
        Assert.StartsWith("token 2, ", Assert.ThrowsExactly<FormatException>(() => SentenceLine.Tagged(line)).Message);

    [TestMethod]
    [DataRow("en-craft")]
    [DataRow("en-gum")]
    [DataRow("is-greynir")]
    [DataRow("is-icepahc")]
    public void Tagged_WholeTreebank_RoundTrips(string treebank)
    {
        foreach (var tree in TreebankReader.Read([TestFiles.Shared($"treebanks/{treebank}")], new TreebankOptions()))
        {
            var (words, tags) = SentenceLine.Tagged(SentenceLine.WriteTagged(tree));

            Assert.IsTrue(tree.Tokens.Select(token => (Escaping.Escape(token.Word), token.Tag)).SequenceEqual(words.Zip(tags)));
        }
    }
}
