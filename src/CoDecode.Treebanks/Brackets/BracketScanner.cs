using System.Text;

namespace CoDecode.Treebanks;

/// <summary>
/// Cuts lines into raw trees. A root label inside an open tree shows that the tree was never closed, so one missing
/// bracket costs one tree. Trees are handed out at the end of their last line, when it is known that no stray bracket follows.
/// </summary>
/// <param name="backslashEscapes">Whether <c>\)</c> is a bracket in a word, not a backslash that ends one.</param>
internal sealed class BracketScanner(bool backslashEscapes)
{
    // Text that goes on for lines is copied for each, so prose after a stray bracket must be cut off.
    private const int LongestText = 1000;

    private readonly List<RawTree> _finished = [];
    private readonly HashSet<string> _labels = new(StringComparer.Ordinal);
    private readonly StringBuilder _text = new();
    private readonly Margins _margins = new();
    private List<RawNode> _nodes = [];
    private int _open = -1;
    private int _line;
    private bool _hasText;
    private bool _hasLongText;
    private bool _skippingDebris;

    /// <summary>The first line outside the trees that was neither markup nor a comment.</summary>
    public (int Line, string Text)? FirstProse { get; private set; }

    public IEnumerable<RawTree> Scan(TextReader reader)
    {
        string? line;
        do
        {
            line = reader.ReadLine();
            if (line is not null)
            {
                _line++;
                ScanLine(line);
            }
            else if (_open >= 0)
            {
                Abandon();
            }

            foreach (var tree in _finished)
            {
                yield return tree;
            }

            _finished.Clear();
        }
        while (line is not null);

        if (_margins.OpenCommentLine > 0)
        {
            yield return RawTree.Malformed(_margins.OpenCommentLine, "the comment that starts here is never closed");
        }
    }

    private void ScanLine(ReadOnlySpan<char> line)
    {
        var first = SkipBlanks(line, 0);
        for (var i = first; i < line.Length; i = SkipBlanks(line, i))
        {
            if (_open < 0 && _margins.Skip(line[i..], _line) is > 0 and var skipped)
            {
                i += skipped;
            }
            else if (line[i] == '(')
            {
                i = Open(line, i, startsLine: i == first);
            }
            else if (line[i] == ')')
            {
                Close();
                i++;
            }
            else if (_open >= 0)
            {
                i = ReadText(line, i);
            }
            else
            {
                PassOver(line[i..], startsLine: i == first);
                return;
            }
        }
    }

    private int Open(ReadOnlySpan<char> line, int position, bool startsLine)
    {
        var start = SkipBlanks(line, position + 1);
        var end = start;
        while (end < line.Length && line[end] is not ('(' or ')') && !Escaping.IsBlank(line[end]))
        {
            end++;
        }

        var label = line[start..end];
        var next = SkipBlanks(line, end);
        var isRoot = RawTree.IsRootLabel(label) && (next == line.Length || line[next] == '(');
        if (_open >= 0 && StartsAnotherTree(label, isRoot, startsLine, position))
        {
            Abandon();
        }

        _skippingDebris &= !(isRoot || position == 0);
        _nodes.Add(new RawNode(Intern(label), _open, _line));
        _open = _nodes.Count - 1;
        backslashEscapes |= label is "ID-CORPUS" or "lemma";
        return end;
    }

    /// <summary>Trees that have no root label are told apart by starting in the first column.</summary>
    private bool StartsAnotherTree(ReadOnlySpan<char> label, bool isRoot, bool startsLine, int column) =>
        _hasText && (isRoot
            ? column == 0 || label is Tree.RootLabel || (startsLine && label.SequenceEqual(_nodes[0].Label))
            : column == 0 && (!RawTree.IsRootLabel(_nodes[0].Label) || label is Tree.RootLabel));

    private void Close()
    {
        if (_open < 0)
        {
            Reject("a ')' closes nothing");
            return;
        }

        _nodes[_open].End = _nodes.Count;
        _open = _nodes[_open].Parent;
        if (_open < 0)
        {
            Finish(_hasLongText
                ? RawTree.Malformed(_nodes[0].Line, $"more than {LongestText} characters of text stand in one bracket")
                : new RawTree(_nodes, _nodes[0].Line));
        }
    }

    private int ReadText(ReadOnlySpan<char> line, int i)
    {
        _hasLongText |= _nodes[_open].Text?.Length > LongestText;
        _text.Clear().Append(_hasLongText ? null : _nodes[_open].Text);
        for (; i < line.Length && line[i] is not ('(' or ')'); i = SkipBlanks(line, i))
        {
            _text.Append(' ', _text.Length > 0 ? 1 : 0);
            for (; i < line.Length && line[i] is not ('(' or ')' or ' ' or '\t' or '\v' or '\f'); i++)
            {
                var isEscape = line[i..] is ['\\', '(', ..] || (backslashEscapes && line[i..] is ['\\', ')', ..]);
                _text.Append(line[isEscape ? ++i : i]);
            }
        }

        // CRAFT has hair spaces inside words. They are spelled now as they will be written, so that words compare equal.
        var text = _text.ToString().TrimEnd();
        _nodes[_open].Text = Ascii.IsValid(text) || !text.Any(IsInnerSpace)
            ? text
            : string.Concat(text.Select(c => IsInnerSpace(c) ? '_' : c));
        _hasText = true;
        return i;
    }

    private void PassOver(ReadOnlySpan<char> text, bool startsLine)
    {
        if (Margins.HoldsTree(text))
        {
            _finished.Add(RawTree.Malformed(_line, $"text stands before the tree: '{Excerpt.Of(text)}'"));
            _skippingDebris = true;
        }
        else if (!startsLine && _finished.Count > 0)
        {
            Reject($"text follows the tree: '{Excerpt.Of(text)}'");
        }
        else if (startsLine)
        {
            FirstProse ??= (_line, Excerpt.Of(text));
        }
    }

    /// <summary>Withdraws the tree that ended too early on this line, with the pieces of it that followed.</summary>
    private void Reject(string fault)
    {
        if (_skippingDebris)
        {
            return;
        }

        var last = _finished.FindLastIndex(tree => tree.Fault is not null || RawTree.IsRootLabel(tree.Nodes[0].Label));
        var kept = Math.Max(0, last);
        kept += kept < _finished.Count && _finished[kept].Fault is not null ? 1 : 0;
        var start = kept < _finished.Count ? _finished[kept].Line : _line;
        _finished.RemoveRange(kept, _finished.Count - kept);
        _finished.Add(RawTree.Malformed(_line, start == _line ? fault : $"{fault} (the tree starts on line {start})"));
        _skippingDebris = true;
    }

    private void Abandon()
    {
        var missing = 0;
        for (; _open >= 0; _open = _nodes[_open].Parent)
        {
            missing++;
        }

        Finish(RawTree.Malformed(_nodes[0].Line, $"the tree that starts here is not closed: {missing} ')' missing"));
    }

    private void Finish(RawTree tree)
    {
        if (!_skippingDebris)
        {
            _finished.Add(tree);
        }

        _nodes = [];
        _hasText = _hasLongText = false;
    }

    private string Intern(ReadOnlySpan<char> label)
    {
        if (!_labels.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(label, out var known))
        {
            _labels.Add(known = label.ToString());
        }

        return known;
    }

    private static bool IsInnerSpace(char c) => c != ' ' && Escaping.IsSeparator(c);

    private static int SkipBlanks(ReadOnlySpan<char> line, int i)
    {
        while (i < line.Length && Escaping.IsBlank(line[i]))
        {
            i++;
        }

        return i;
    }
}
