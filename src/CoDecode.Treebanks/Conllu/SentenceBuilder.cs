namespace CoDecode.Treebanks.Conllu;

/// <summary>Collects the rows of one sentence and checks them. The first fault is the one that is kept.</summary>
internal sealed class SentenceBuilder(string file, int firstLine, bool headsRequired, int width)
{
    private readonly List<string> _comments = [];
    private readonly List<DependencyRow> _rows = [];
    private readonly List<Arc> _arcs = [];
    private readonly List<int> _wordLines = [];
    private (int End, int Line) _lastRange;
    private long _characters;
    private BadInputException? _fault;

    /// <summary>Whether a row that is numbered as a word has come, well-formed or not.</summary>
    public bool HasWords { get; private set; }

    /// <summary>Takes a row and the comments before it, which have so many characters in all.</summary>
    public void Add(List<string> comments, string[] columns, long characters, int line)
    {
        HasWords |= RowSyntax.Number(columns[0]) is not null;
        _characters += characters;
        if (_characters > ConlluReader.MaxCharacters)
        {
            _fault ??= new BadInputException(
                file, firstLine, $"the sentence and its comments have more than {ConlluReader.MaxCharacters:N0} characters");
            return;
        }

        _comments.AddRange(comments);
        if (_fault is null && (CheckColumns(columns) ?? CheckId(columns[0], line) ?? AddRow(columns, line)) is { } cause)
        {
            _fault = new BadInputException(file, line, cause);
        }
    }

    public ConlluEntry Finish() => (_fault ?? CheckWhole()) is { } fault
        ? new ConlluEntry(file, firstLine, null, fault)
        : new ConlluEntry(file, firstLine, new DependencySentence(_comments, _rows), null);

    private string? CheckColumns(string[] columns) =>
        columns.Length != width
            ? $"expected {width} columns separated by tabs, but found {columns.Length} " +
                $"in '{Excerpt.Of(string.Join(' ', columns))}'"
            : columns[1].Length == 0 && RowSyntax.Number(columns[0]) is not null ? "the word (column 2) is empty" : null;

    private string? CheckId(string id, int line)
    {
        var next = _arcs.Count + 1;
        if (RowSyntax.Number(id) is { } number)
        {
            return number == next ? null : $"expected word {next}, but the ID is {number}";
        }

        if (RowSyntax.Pair(id, '-') is var (start, end))
        {
            var overlaps = start <= _lastRange.End;
            _lastRange = (end, line);
            return start != next || end < start ? $"the range {start}-{end} must run from the next word, {next}, to a later one"
                : overlaps ? $"the range {start}-{end} overlaps the one before it"
                : null;
        }

        if (RowSyntax.Pair(id, '.') is var (word, _))
        {
            return word == _arcs.Count ? null : $"the empty node {Excerpt.Of(id)} must follow word {word}, not {_arcs.Count}";
        }

        return $"the ID '{Excerpt.Of(id)}' is not a number, a range such as 2-3 or an empty node such as 5.1";
    }

    private string? AddRow(string[] columns, int line)
    {
        string Column(int index) => index < columns.Length && columns[index].Length > 0 ? columns[index] : DependencyRow.Empty;
        if ((Column(6) == DependencyRow.Empty ? DependencyRow.NoHead : RowSyntax.Number(columns[6])) is not { } head)
        {
            return $"the head '{Excerpt.Of(columns[6])}' (column 7) is not 0 or the number of a word";
        }

        var row = new DependencyRow(
            Column(0), Column(1), Column(2), Column(3), Column(4), Column(5), head, Column(7), Column(8), Column(9));
        _rows.Add(row);
        if (!row.IsWord)
        {
            return null;
        }

        _arcs.Add(new Arc(Math.Max(head, 0), row.Deprel));
        _wordLines.Add(line);
        return headsRequired && head == DependencyRow.NoHead ? $"'{Excerpt.Of(row.Form)}' has no head (column 7)" : null;
    }

    private BadInputException? CheckWhole() =>
        _arcs.Count == 0 ? new BadInputException(file, firstLine, "the sentence has no words")
        : _lastRange.End > _arcs.Count ? new BadInputException(file, _lastRange.Line, "the range ends after the last word")
        : DependencyTrees.FindFault(_arcs) is var (word, cause) ? new BadInputException(file, _wordLines[word], cause)
        : null;
}
