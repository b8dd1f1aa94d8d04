using System.Globalization;
using System.Text;

namespace CoDecode.Treebanks.Scoring;

/// <summary>What counts in a score: the settings of an EVALB parameter file.</summary>
public sealed class EvalParameters
{
    private const string EmptyElement = "-NONE-";

    private EvalParameters()
    {
    }

    /// <summary>Everything counts but empty elements and the root, however it is labelled.</summary>
    public static EvalParameters Default { get; } = new()
    {
        MaxErrors = 0,
        IgnoresAnyRoot = true,
        Deleted = { Tree.RootLabel, "TOP", EmptyElement },
        DeletedForLength = { EmptyElement },
    };

    /// <summary>How many error sentences a successful run may have.</summary>
    public int MaxErrors { get; private set; } = 10;

    internal int CutoffLength { get; private set; } = 40;

    internal bool Labelled { get; private set; } = true;

    internal bool IgnoresAnyRoot { get; private init; }

    internal HashSet<string> Deleted { get; } = [];

    internal HashSet<string> DeletedForLength { get; } = [];

    internal HashSet<string> QuoteTags { get; } = [];

    internal Equivalence Labels { get; } = new();

    internal Equivalence Words { get; } = new();

    /// <exception cref="BadInputException">A line is neither a setting nor a comment, or there are no settings.</exception>
    public static EvalParameters Read(string path, Encoding? encoding, Action<string>? note) =>
        Parse(ScoringInput.ReadLines(path, encoding, note), TextInput.NameOf(path));

    internal static EvalParameters Parse(IEnumerable<string> lines, string file)
    {
        var parameters = new EvalParameters();
        var isEmpty = true;
        foreach (var (index, line) in lines.Index())
        {
            var fields = string.Concat(line.Select(c => Escaping.IsBlank(c) ? ' ' : c))
                .Split(' ', StringSplitOptions.RemoveEmptyEntries);
            try
            {
                if (fields is [not ['#', ..], ..])
                {
                    parameters.Set(fields[0], fields[1..]);
                    isEmpty = false;
                }
            }
            catch (FormatException error)
            {
                throw new BadInputException(file, index + 1, error.Message);
            }
        }

        return isEmpty ? throw new BadInputException($"{file}: there are no settings in this parameter file") : parameters;
    }

    private void Set(string keyword, string[] values)
    {
        switch (keyword)
        {
            case "DEBUG":
                Number();
                break;
            case "MAX_ERROR":
                MaxErrors = Number();
                break;
            case "CUTOFF_LEN":
                CutoffLength = Number();
                break;
            case "LABELED":
                Labelled = Number() != 0;
                break;
            case "DELETE_LABEL":
                Deleted.Add(Take(1)[0]);
                break;
            case "DELETE_LABEL_FOR_LENGTH":
                DeletedForLength.Add(Take(1)[0]);
                break;
            case "QUOTE_LABEL":
                QuoteTags.Add(Take(1)[0]);
                break;
            case "EQ_LABEL":
                Labels.Add(Take(2)[0], values[1]);
                break;
            case "EQ_WORD":
                Words.Add(Escaping.Unescape(Take(2)[0]), Escaping.Unescape(values[1]));
                break;
            default:
                throw new FormatException($"'{Excerpt.Of(keyword)}' is not an EVALB parameter");
        }

        // '#' is also a Penn tag, so a comment can only start after the values.
        string[] Take(int count) => values.Length == count || (values.Length > count && values[count][0] == '#')
            ? values
            : throw new FormatException($"{keyword} takes {(count == 1 ? "one value" : "two values")}, not {values.Length}");

        int Number() => int.TryParse(Take(1)[0], NumberStyles.None, CultureInfo.InvariantCulture, out var value)
            ? value
            : throw new FormatException($"{keyword} takes a whole number, not '{Excerpt.Of(values[0])}'");
    }
}
