using CoDecode.Treebanks.Drawing;

namespace CoDecode.Treebanks.Tests.Drawing;

[TestClass]
public sealed class TextDrawingTests
{
    [TestMethod]
    public void Draw_WideAndCombiningCharacters_TakeTheirColumns()
    {
        static string Draw(string first, string second) => TextDrawing.Draw(
            new Tree([new(first, "A"), new(second, "B"), new("end", "C")], [new("X", 0, 2)]));

        var drawing = Draw("猫头鹰", "cafe\u0301");

        Assert.AreEqual(Draw("123456", "7890").Replace("123456", "猫头鹰").Replace("7890", "cafe\u0301"), drawing);
    }

    [TestMethod]
    public void Draw_ControlCharacters_AreReplaced()
    {
        var drawing = TextDrawing.Draw(new Tree([new("\e[2J\u202E\n\uD800", "\u0301")], []));

        Assert.EndsWith("\u25CC\u0301\n   │\n\uFFFD[2J\uFFFD\uFFFD\uFFFD\n", drawing);
    }

    [TestMethod]
    public void Draw_LabelsWiderThanTheirWords_DoNotCollide()
    {
        var drawing = TextDrawing.Draw(TreebankReader.Parse("(ROOT (SUBJECT (A a)) (PREDICATE (B b)))"));

        Assert.AreEqual(
            """
                  ROOT
               ┌───┴────┐
            SUBJECT PREDICATE
               │        │
               A        B
               │        │
               a        b

            """,
            drawing);
    }

    [TestMethod]
    public void Draw_NoWords_GivesTheRoot() => Assert.AreEqual("ROOT\n", TextDrawing.Draw(new Tree([], [])));

    [TestMethod]
    public void Draw_VeryDeepChain_GivesEveryLevel()
    {
        var tree = new Tree([new("w", "N")], [.. Enumerable.Repeat(new Constituent("X", 0, 1), 50_000)]);

        Assert.AreEqual(50_000, TextDrawing.Draw(tree).Count(c => c == 'X'));
    }

    [TestMethod]
    public void Draw_BeyondTheAreaLimit_IsRefused()
    {
        var tree = new Tree(
            [.. Enumerable.Repeat(new Token("word", "N"), 2000)],
            [.. Enumerable.Range(0, 2000).Select(i => new Constituent("X", i, 2000))]);

        Assert.Contains("too large", Assert.ThrowsExactly<BadInputException>(() => TextDrawing.Draw(tree)).Message);
    }
}
