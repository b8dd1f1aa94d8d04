using System.Globalization;
using System.Text;
using System.Text.Unicode;

namespace CoDecode.Treebanks;

/// <summary>Reads files of trees and keeps count of what they held.</summary>
internal sealed class TreeFileReader(TreebankOptions options)
{
    private readonly SortedDictionary<Dialect, int> _trees = [];
    private readonly Dictionary<Dialect, PennRules> _rules = [];
    private readonly Dictionary<string, string> _labels = new(StringComparer.Ordinal);
    private readonly List<string> _names = [];
    private int _chineseEncodings;
    private int _annotations;

    public IEnumerable<Tree> Read(string path)
    {
        // C# cannot yield inside a try block that catches, so the steps are taken by hand.
        using var trees = ReadOrThrow(path).GetEnumerator();
        while (Advance(trees, path))
        {
            yield return trees.Current;
        }
    }

    public void Report(BadInputException error) => (options.OnError ?? throw error)(error);

    /// <summary>Says how much was read and in which dialect.</summary>
    public void Summarise(string? folder)
    {
        if (_trees.Count > 0)
        {
            var source = folder is not null ? $"{Count(_names.Count, "file")} in {folder}"
                : _names is [var name] ? name
                : Count(_names.Count, "file");
            var dialects = string.Join(", ", _trees.Keys.Select(dialect => dialect.ToString().ToLowerInvariant()));
            options.Note?.Invoke($"read {Count(_trees.Values.Sum(), "tree")} from {source} (dialect: {dialects})");
        }

        if (_annotations > 0)
        {
            options.Note?.Invoke($"passed over {Count(_annotations, "tree")} of metadata or comments only");
        }

        if (_chineseEncodings > 0)
        {
            options.Note?.Invoke($"read {Count(_chineseEncodings, "file")} as GB18030 (GBK), the Chinese Treebank's encoding");
        }
    }

    public static string Count(int count, string noun) =>
        string.Create(CultureInfo.InvariantCulture, $"{count:N0} {noun}{(count == 1 ? "" : "s")}");

    private bool Advance(IEnumerator<Tree> trees, string path)
    {
        try
        {
            return trees.MoveNext();
        }
        catch (BadInputException error) when (options.OnError is not null)
        {
            Report(error);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            Report(new BadInputException($"{TextInput.NameOf(path)}: {error.Message}", error));
        }

        return false;
    }

    private IEnumerable<Tree> ReadOrThrow(string path)
    {
        var name = TextInput.NameOf(path);
        using var reader = TextInput.Open(path, options.Encoding ?? ChineseEncoding(path), options.Note);
        var scanner = new BracketScanner(backslashEscapes: options.Dialect == Dialect.Greynir);
        var detector = new DialectDetector();
        var isEmpty = true;
        _names.Add(name);
        foreach (var raw in scanner.Scan(reader))
        {
            isEmpty = false;
            var dialect = options.Dialect ?? detector.Detect(raw.Nodes);
            if (Build(raw, name, dialect) is { } tree)
            {
                _trees[dialect] = _trees.GetValueOrDefault(dialect) + 1;
                yield return tree;
            }
        }

        if (scanner.FirstProse is var (line, text))
        {
            if (isEmpty)
            {
                throw new BadInputException(name, line, $"expected bracketed trees, but found '{text}'");
            }

            options.Note?.Invoke($"{name}: passed over text between the trees, first on line {line}: '{text}'");
        }
        else if (isEmpty && path != TextInput.StandardInput)
        {
            options.Note?.Invoke($"warning: {name} holds no trees");
        }
    }

    private Tree? Build(RawTree raw, string name, Dialect dialect)
    {
        if (!_rules.TryGetValue(dialect, out var rules))
        {
            _rules[dialect] = rules = PennRules.For(dialect);
        }

        try
        {
            var tree = TreeBuilder.Build(raw, name, rules, CleanLabel, options.HeadIndices);
            _annotations += tree is null ? 1 : 0;
            return tree;
        }
        catch (BadInputException error) when (options.OnError is not null)
        {
            Report(error);
            return null;
        }
    }

    private string CleanLabel(string label) =>
        _labels.TryGetValue(label, out var clean) ? clean : _labels[label] = Labels.Clean(label, options.KeepFunctionTags);

    /// <summary>Releases of the Chinese Treebank before the sixth come in GB only, so there that is no guess.</summary>
    private Encoding? ChineseEncoding(string path)
    {
        var isChinese = options.Dialect == Dialect.Chinese || TreeFiles.IsChineseTreebank(path);
        if (!isChinese || new FileInfo(path) is not { Exists: true, Length: > 0 and < 1 << 30 })
        {
            return null;
        }

        var bytes = File.ReadAllBytes(path);
        // Zero bytes mean UTF-16 or gzip, which are recognised later.
        if (Utf8.IsValid(bytes) || bytes.Contains((byte)0))
        {
            return null;
        }

        _chineseEncodings++;
        return Encodings.Find("gb18030");
    }
}
