using System.Xml.Linq;
using CoDecode.Treebanks.Drawing;

namespace CoDecode.Treebanks.Tests.Drawing;

[TestClass]
public sealed class SvgDrawingTests
{
    private static readonly XNamespace Svg = "http://www.w3.org/2000/svg";

    [TestMethod]
    public void Write_SeveralTreesWithMarkupAndControls_IsOneDocumentOfPlainText()
    {
        var image = Draw(new Tree([new("<b>&\"]]>", "A")], [new("S", 0, 1)]), new Tree([new("a\0\uFFFF\uDC00🦉", "B")], []));

        var texts = image.Elements(Svg + "g")
            .Select(tree => string.Join(' ', tree.Elements(Svg + "text").Select(text => text.Value)));

        CollectionAssert.AreEqual(new[] { "ROOT S A <b>&\"]]>", "ROOT B a\uFFFD\uFFFD\uFFFD🦉" }, texts.ToArray());
    }

    [TestMethod]
    public void Write_NoTrees_IsAnEmptyImage() => Assert.AreEqual(Svg + "rect", Draw().Elements().Single().Name);

    private static XElement Draw(params Tree[] trees)
    {
        using var output = new StringWriter();
        SvgDrawing.Write(trees, output);
        return XElement.Parse(output.ToString());
    }
}
