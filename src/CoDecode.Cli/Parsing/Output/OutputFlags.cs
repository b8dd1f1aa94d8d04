using System.CommandLine;
using System.Text;
using CoDecode.Cli.Treebanks;
using CoDecode.Server.Pipeline;
using CoDecode.Treebanks.Heads;

namespace CoDecode.Cli.Parsing.Output;

/// <summary>The options of <c>parse</c> that choose what its records look like.</summary>
internal sealed class OutputFlags
{
    private const int DefaultListLength = 10;

    private readonly Option<Format?> _output = Choice.Create<Format>("--output", "What to print. [default: brackets]");

    private readonly Option<int> _kBest = CommonOptions.Number(
        "--k-best", $"Trees per member, except for brackets. With nbest the default is {DefaultListLength}.", 1, 1, Limits.KBest);

    private readonly Option<string?> _heads = new("--heads")
    {
        Description = $"Head rules for a constituency member's conllu: {string.Join(", ", HeadRules.BuiltinNames)} or a file.",
        HelpName = "NAME|FILE",
    };

    private enum Format
    {
        Brackets,
        Json,
        Conllu,
        NBest,
    }

    public void AddTo(Command command) => Array.ForEach<Option>([_output, _kBest, _heads], command.Options.Add);

    public bool IsJson(ParseResult parsed) => parsed.GetValue(_output) == Format.Json;

    public (Action<SentenceResult, TextWriter> Write, int KBest) Read(ParseResult parsed, Encoding? encoding)
    {
        int? kBest = parsed.GetResult(_kBest) is { Implicit: false } ? parsed.GetValue(_kBest) : null;
        var heads = parsed.GetValue(_heads);
        return (parsed.GetValue(_output) ?? (kBest > 1 ? Format.NBest : Format.Brackets)) switch
        {
            Format.Conllu => (new ConlluRecords(LoadHeads(heads, encoding)).Write, kBest ?? 1),
            _ when heads is not null => throw new UsageException("--heads goes with --output conllu."),
            Format.Json => (new JsonRecords().Write, kBest ?? 1),
            Format.NBest => (TextRecords.WriteNBest, kBest ?? DefaultListLength),
            _ when kBest > 1 => throw new UsageException("--k-best needs --output nbest, json or conllu."),
            _ => (TextRecords.WriteBrackets, 1),
        };
    }

    private static HeadRules? LoadHeads(string? value, Encoding? encoding) => value is null
        ? null
        : HeadsOption.Load(value, encoding) ?? throw new UsageException(
            "parse cannot induce head rules. Save them with 'convert --output rules', and give --heads that file.");
}
