namespace CoDecode.Treebanks.Heads;

/// <summary>The lines of a file of rules, by kind and in their order.</summary>
internal sealed class RuleFile
{
    public const int MaxLength = 1 << 20;

    private const string UniversalTags = "ADJ ADP ADV AUX CCONJ DET INTJ NOUN NUM PART PRON PROPN PUNCT SCONJ SYM VERB X";

    private RuleFile()
    {
    }

    public List<(Pattern Parent, bool FromRight, Pattern[] Priorities)> Heads { get; } = [];

    public List<(Pattern Parent, Pattern Child)> Complements { get; } = [];

    public List<(Pattern Parent, Pattern Child)> Adjuncts { get; } = [];

    public List<(string Name, Pattern Parent, Pattern Child)> Relations { get; } = [];

    public List<(string Name, Pattern Tag)> Upos { get; } = [];

    public List<Pattern> Verbs { get; } = [];

    public List<Pattern> Punctuation { get; } = [];

    public List<Pattern> Conjunctions { get; } = [];

    /// <exception cref="BadInputException">The text is malformed or too long.</exception>
    public static RuleFile Parse(string text, string source)
    {
        if (text.Length > MaxLength)
        {
            throw new BadInputException($"{source}: head rules may have at most {MaxLength:N0} characters");
        }

        var file = new RuleFile();
        var lines = text.TrimStart('\uFEFF').ReplaceLineEndings("\n").Split('\n');
        for (var i = 0; i < lines.Length; i++)
        {
            try
            {
                file.Add(lines[i].Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));
            }
            catch (FormatException error)
            {
                throw new BadInputException(source, i + 1, error.Message);
            }
        }

        return file.Heads.Count > 0 ? file : throw new BadInputException($"{source}: there is no 'head' line");
    }

    private static Pattern[] Patterns(string[] fields) => [.. fields.Select(Pattern.Parse)];

    private static Pattern Union(string[] fields) => Pattern.Parse(string.Join('|', fields));

    private static string Fault(string keyword) => keyword switch
    {
        "head" => "expected 'head PARENT left|right CHILD...'",
        "complement" or "adjunct" => $"expected '{keyword} PARENT CHILD...'",
        "relation" => "expected 'relation NAME PARENT CHILD...'",
        "upos" => $"expected 'upos NAME TAG...', where NAME is one of {UniversalTags}",
        "verbs" or "punctuation" or "conjunctions" => $"expected '{keyword} TAG...'",
        _ => $"'{Excerpt.Of(keyword)}' is none of head, complement, adjunct, verbs, punctuation, conjunctions, relation, upos",
    };

    private void Add(string[] fields)
    {
        switch (fields)
        {
            case [] or [['#', ..], ..]:
                break;
            case var _ when fields.Any(field => field.StartsWith('#')):
                throw new FormatException("a comment needs a line of its own; write \\# for the tag #");
            case ["head", var parent, "left" or "right", _, ..]:
                Heads.Add((Pattern.Parse(parent), fields[2] == "right", Patterns(fields[3..])));
                break;
            case ["complement" or "adjunct", var parent, _, ..]:
                (fields[0] == "adjunct" ? Adjuncts : Complements).Add((Pattern.Parse(parent), Union(fields[2..])));
                break;
            case ["relation", var name, var parent, _, ..]:
                Relations.Add(name == "root"
                    ? throw new FormatException("only the head of the sentence has the relation 'root'")
                    : (name, Pattern.Parse(parent), Union(fields[3..])));
                break;
            case ["upos", var name, _, ..] when UniversalTags.Split(' ').Contains(name):
                Upos.Add((name, Union(fields[2..])));
                break;
            case ["verbs" or "punctuation" or "conjunctions", _, ..]:
                (fields[0] switch { "verbs" => Verbs, "punctuation" => Punctuation, _ => Conjunctions }).Add(Union(fields[1..]));
                break;
            default:
                throw new FormatException(Fault(fields[0]));
        }
    }
}
