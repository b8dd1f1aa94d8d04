namespace CoDecode.Treebanks.Tests.Input;

[TestClass]
public sealed class BracketTests
{
    private const string Rain = "(ROOT (S (NP (NN Rain)) (VP (VBZ falls))))";
    private const string Snow = "(ROOT (S (NP (NN Snow)) (VP (VBZ drifts))))";

    [TestMethod]
    public void Parse_CleanTree_GivesTokensAndPhrasesInPreorder()
    {
        var tree = TreebankReader.Parse("(ROOT (S (NP-SBJ-1 (NX (N##Case=N## pen-LRB-s))) (-RRB- -RRB-)))");

        CollectionAssert.AreEqual(new Token[] { new("pen(s", "N", "Case=N"), new(")", "-RRB-") }, tree.Tokens.ToArray());
        CollectionAssert.AreEqual(
            new Constituent[] { new("S", 0, 2), new("NP-SBJ-1", 0, 1), new("NX", 0, 1) }, tree.Constituents.ToArray());
    }

    [TestMethod]
    [DataRow("(ROOT)")]
    [DataRow("(ROOT (UH Hmm))")]
    [DataRow(@"(ROOT (X (SYM \) (CD 1\/2)) (-LRB- -LSB-) (# #) (SYM :--RRB-))")]
    [DataRow("(ROOT (NP (no##Case=nf|Num=et## Frétt) (###A=b## #) (CD 10\u00A0000)))")]
    public void Write_ParsedTree_GivesTheSameText(string text) =>
        Assert.AreEqual(text, BracketWriter.Write(TreebankReader.Parse(text), features: true));

    [TestMethod]
    public void Write_AwkwardWords_StaysWellFormed()
    {
        var tree = new Tree([new("New York", "NNP", "Num=Sg"), new("(", "$(")], [new("NP", 0, 2)]);

        Assert.AreEqual("(ROOT (NP (NNP New_York) ($-LRB- -LRB-)))", BracketWriter.Write(tree));
    }

    [TestMethod]
    public void Parse_VeryDeepTree_DoesNotOverflowTheStack()
    {
        var text = $"(ROOT {string.Concat(Enumerable.Repeat("(X ", 200_000))}(T w){new string(')', 200_001)}";

        Assert.AreEqual(text, BracketWriter.Write(TreebankReader.Parse(text)));
    }

    [TestMethod]
    [DataRow("")]
    [DataRow(Rain + Snow)]
    [DataRow("(ROOT (NN a)")]
    public void Parse_NotOneTree_Throws(string text) => Assert.ThrowsExactly<BadInputException>(() => TreebankReader.Parse(text));

    [TestMethod]
    public void Unescape_PennSpellings_GivesPlainCharacters()
    {
        const string Plain = "well-known";

        Assert.AreEqual("(a)[]{}1/2*", Escaping.Unescape(@"-LRB-a-RRB--LSB--RSB--LCB--RCB-1\/2\*"));
        Assert.AreSame(Plain, Escaping.Unescape(Plain));
    }

    [TestMethod]
    [DataRow("( (S (NP-SBJ=1 (NN Rain))\n\t(VP (VBZ falls) (NP (-NONE- *T*-1)))) )")]
    [DataRow("(S (NP (NN Rain))\n   (VP (VBZ falls)))")]
    [DataRow("(S1 (S (NP (NN Rain)) (VP (VBZ falls))))")]
    [DataRow("( (TOP (S (NP (NN Rain)) (VP (VBZ falls)))))")]
    [DataRow("(ROOT\r(S\r(NP (NN Rain))\r(VP (VBZ falls))))\r\u001A")]
    [DataRow("<DOC>\n<DATE>May (?)</DATE>\n<S ID=1>( (S (NP (NN Rain)) (VP (VBZ falls))))</S>\n</DOC>")]
    [DataRow("*x* Sample (c) *x*\n# (ROOT (A b))\n/* (ROOT\n(A b)) */\n\uFEFF" + Rain)]
    public void Read_AnyLayout_GivesTheCleanTree(string text) => Reading.OfText(text).AssertGave(Rain);

    [TestMethod]
    public void Read_KeepingFunctionTags_DropsOnlyIndices() =>
        Reading.OfText("( (NP-SBJ-1=2 (-LRB- -LRB-) (NN-HL a)))", new TreebankOptions { KeepFunctionTags = true })
            .AssertGave("(ROOT (NP-SBJ (-LRB- -LRB-) (NN-HL a)))");

    [TestMethod]
    public void Read_ParsersPlaceholders_KeepTheirPlace() =>
        Reading.OfText($"(())\n{Rain}\n(ROOT)\n").AssertGave("(ROOT)", Rain, "(ROOT)");

    [TestMethod]
    public void Read_HairSpaceInAWord_KeepsOneWord() => Reading.OfText("(ROOT (NN a\u200Ab))").AssertGave("(ROOT (NN a_b))");

    [TestMethod]
    [DataRow("(ROOT (S (NP (NN Ice)) (VP (VBZ melts)))", "not closed")]
    [DataRow("(S (NP (NN Ice)) (VP (VBZ melts))", "not closed")]
    [DataRow("(ROOT (S (NP (NN Ice)))) (VP (VBZ melts))))", "closes nothing")]
    [DataRow("(ROOT (S (NP (NN Ice))))) (VP\n   (VBZ melts))\n   (. .)))", "closes nothing")]
    [DataRow("(ROOT (NP the ice))", "several words")]
    [DataRow("(ROOT (NP the (NN ice)))", "a tag of its own")]
    [DataRow("(ROOT (NP (ice)))", "lacks a tag or a word")]
    [DataRow("(ROOT (S (NN ice) ((NN age))))", "no label")]
    [DataRow("ROOT (S (NN ice)))", "before the tree")]
    [DataRow("(ROOT (NN ice)) age", "follows the tree")]
    public void Read_MalformedTree_NamesItsLineAndKeepsTheOthers(string bad, string cause)
    {
        var reading = Reading.OfText($"{Rain}\n{bad}\n{Snow}\n");

        CollectionAssert.AreEqual(new[] { Rain, Snow }, reading.Trees);
        Assert.Contains("sample.mrg: line 2: ", Assert.ContainsSingle(reading.Errors));
        Assert.Contains(cause, reading.Errors[0]);
    }

    [TestMethod]
    [DataRow(Rain + "\n" + Snow + "\n" + Rain)]
    [DataRow("( (S (NP (NN Rain))\n  (VP (VBZ falls))))\n( (S\n  (NP (NN Snow))\n  (VP (VBZ drifts))))\n" + Rain)]
    public void Read_AnyOneBracketMissingOrDoubled_IsReported(string text)
    {
        foreach (var i in Enumerable.Range(0, text.Length).Where(i => text[i] is '(' or ')'))
        {
            foreach (var damaged in new[] { text.Remove(i, 1), text.Insert(i, text[i].ToString()) })
            {
                var reading = Reading.OfText(damaged);

                Assert.IsNotEmpty(reading.Errors, damaged);
                Assert.IsGreaterThanOrEqualTo(2, reading.Trees.Count(tree => tree is Rain or Snow), damaged);
            }
        }
    }

    [TestMethod]
    public void Read_PagesOfTextInOneBracket_IsAnError() => Assert.Contains(
        "characters of text", Assert.ContainsSingle(Reading.OfText($"(X {string.Join('\n', Enumerable.Range(0, 999))})").Errors));

    [TestMethod]
    public void Read_EmptyFile_Warns() => Assert.Contains("holds no trees", Reading.OfText("").Notes);

    [TestMethod]
    public void Read_WithoutErrorHandler_Throws()
    {
        using var folder = new ScratchFolder();
        var trees = TreebankReader.Read([folder.Write("a.mrg", $"{Rain}\n(ROOT (NN")], new TreebankOptions());

        Assert.Contains("a.mrg: line 2: ", Assert.ThrowsExactly<BadInputException>(() => trees.ToList()).Message);
    }

    [TestMethod]
    public void Read_Prose_IsAnErrorAloneAndANoteBesideTrees()
    {
        Assert.Contains("expected bracketed trees", Assert.ContainsSingle(Reading.OfText("Rain ( mostly ) falls .").Errors));
        Assert.Contains("line 1: 'My trees'", Reading.OfText($"My trees\n{Rain}").Notes);
    }
}
