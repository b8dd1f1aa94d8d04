using System.Text;

namespace CoDecode.Reranking.Lists;

/// <summary>Trimmed, numbered lines with look-ahead. None is read before it is asked for, so a pipe never stalls.</summary>
internal sealed class LineCursor(TextReader reader, string file)
{
    /// <summary>The most characters of a tree.</summary>
    public const int LongestTree = 1_000_000;

    // With the byte-order marks of concatenated files, and the end mark of DOS.
    private static readonly char[] Blanks = [' ', '\t', '\v', '\f', '\u00A0', '\u3000', '\uFEFF', '\u200B', '\u001A'];

    private readonly List<(string Text, bool IsIndented)> _ahead = [];
    private int _next;

    public string File => file;

    /// <summary>The number of the next line.</summary>
    public int Number { get; private set; } = 1;

    /// <summary>A line that is still to be taken, or null past the end.</summary>
    public string? Peek(int offset = 0)
    {
        while (_ahead.Count <= _next + offset && reader.ReadLine() is { } line)
        {
            _ahead.Add((line.Trim(Blanks), line is [' ' or '\t', ..]));
        }

        return _next + offset < _ahead.Count ? _ahead[_next + offset].Text : null;
    }

    public string Take()
    {
        var line = Peek() ?? throw new InvalidOperationException("There are no more lines.");
        Number++;
        if (++_next == _ahead.Count)
        {
            _ahead.Clear();
            _next = 0;
        }

        return line;
    }

    /// <summary>Passes over empty lines, and returns the line after them without taking it.</summary>
    public string? SkipEmpty()
    {
        while (Peek() is "")
        {
            Take();
        }

        return Peek();
    }

    /// <summary>Takes a line and, while brackets are open, the indented lines after it: a missing one costs one tree.</summary>
    public string TakeTree()
    {
        var line = Take();
        var text = new StringBuilder(line);
        for (var open = Opened(line); open > 0 && Peek() is { Length: > 0 } && ContinuesTree(); open += Opened(line))
        {
            line = Take();
            if (text.Length <= LongestTree)
            {
                text.Append(' ').Append(line);
            }
        }

        return text.ToString();
    }

    /// <summary>How many more brackets a line opens than it closes.</summary>
    public static int Opened(ReadOnlySpan<char> line) => line.Count('(') - line.Count(')');

    private bool ContinuesTree() => _ahead[_next].IsIndented || _ahead[_next].Text[0] == ')';
}
