using System.Text;
using Wcwidth;

namespace CoDecode.Treebanks.Drawing;

/// <summary>A word or label that is safe in a terminal and in XML, with the number of columns it takes.</summary>
public readonly record struct DisplayText(string Text, int Width)
{
    private const char DottedCircle = '\u25CC';

    public static DisplayText Of(string text)
    {
        var shown = new StringBuilder(text.Length);
        foreach (var rune in text.EnumerateRunes())
        {
            shown.Append(IsHarmful(rune) ? Rune.ReplacementChar : rune);
        }

        // A leading combining mark needs a base of its own, or it would sit on its neighbour.
        if (text.Length == 0 || UnicodeCalculator.GetWidth(Rune.GetRuneAt(shown.ToString(), 0)) == 0)
        {
            shown.Insert(0, DottedCircle);
        }

        var safe = shown.ToString();
        return new DisplayText(safe, UnicodeCalculator.GetWidth(safe));
    }

    /// <summary>Controls, line and paragraph separators, overrides of the writing direction, and what XML forbids.</summary>
    private static bool IsHarmful(Rune rune) =>
        Rune.IsControl(rune) || rune.Value is (>= 0x2028 and <= 0x202E) or (>= 0x2066 and <= 0x2069) or 0xFFFE or 0xFFFF;
}
