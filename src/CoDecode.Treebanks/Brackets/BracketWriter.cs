using System.Text;

namespace CoDecode.Treebanks;

/// <summary>Writes trees in Penn brackets.</summary>
public static class BracketWriter
{
    /// <summary>The tree on one line under <c>ROOT</c>; with features, tags read <c>tag##features##</c>.</summary>
    public static string Write(Tree tree, bool features = false)
    {
        var (tokens, constituents) = tree;
        var text = new StringBuilder("(" + Tree.RootLabel, 16 + (16 * tokens.Count) + (8 * constituents.Count));
        var closing = tokens.Count < 512 ? stackalloc int[tokens.Count + 1] : new int[tokens.Count + 1];
        var next = 0;
        for (var i = 0; i < tokens.Count; i++)
        {
            for (; next < constituents.Count && constituents[next].Start == i; next++)
            {
                text.Append(" (").Append(Escaping.Escape(constituents[next].Label));
                closing[constituents[next].End]++;
            }

            var token = tokens[i];
            text.Append(" (").Append(Escaping.Escape(token.Tag));
            if (features && !string.IsNullOrEmpty(token.Features))
            {
                text.Append("##").Append(Escaping.Escape(token.Features)).Append("##");
            }

            text.Append(' ').Append(Escaping.Escape(token.Word)).Append(')', 1 + closing[i + 1]);
        }

        return text.Append(')').ToString();
    }
}
