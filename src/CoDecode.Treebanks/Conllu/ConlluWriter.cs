using System.Globalization;
using System.Text;

namespace CoDecode.Treebanks.Conllu;

public static class ConlluWriter
{
    /// <summary>
    /// The sentence with its closing blank line. Text is written as it is, except what would break the layout: a line break,
    /// or a tab in a column, becomes a space, and an empty column <c>_</c>.
    /// </summary>
    public static string Write(DependencySentence sentence)
    {
        var text = new StringBuilder();
        foreach (var comment in sentence.Comments)
        {
            text.Append(OneLine(comment)).Append('\n');
        }

        foreach (var row in sentence.Rows)
        {
            var head = row.Head == DependencyRow.NoHead ? "" : row.Head.ToString(CultureInfo.InvariantCulture);
            string[] columns =
                [row.Id, row.Form, row.Lemma, row.Upos, row.Xpos, row.Feats, head, row.Deprel, row.Deps, row.Misc];
            text.AppendJoin('\t', columns.Select(Column)).Append('\n');
        }

        return text.Append('\n').ToString();
    }

    private static string Column(string text) => text.Length == 0 ? DependencyRow.Empty : OneLine(text).Replace('\t', ' ');

    private static string OneLine(string text) => text.Replace('\n', ' ').Replace('\r', ' ');
}
