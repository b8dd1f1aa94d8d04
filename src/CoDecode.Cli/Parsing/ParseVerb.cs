using System.CommandLine;
using System.Text;
using CoDecode.Cli.Parsing.Input;
using CoDecode.Cli.Parsing.Output;
using CoDecode.Cli.Parsing.Remote;
using CoDecode.Cli.Scoring;
using CoDecode.Cli.Treebanks;
using CoDecode.Server.Pipeline;
using CoDecode.Treebanks;

namespace CoDecode.Cli.Parsing;

internal sealed class ParseVerb : Command
{
    private readonly Argument<string?> _file = new("FILE")
    {
        Description = "The sentences. Without it, standard input.",
        Arity = ArgumentArity.ZeroOrOne,
    };

    private readonly Option<string[]> _models = new("--model")
    {
        Description = "A member's model. Repeat it to decode together; the first leads.",
        HelpName = "MODEL",
    };

    private readonly Option<string?> _server = new("--server") { Description = "Parse on a running server.", HelpName = "URL" };

    private readonly Option<string?> _member = new("--member")
    {
        Description = "Whose trees to print. [default: the lead's]",
        HelpName = "NAME|all",
    };

    private readonly Option<InputFormat?> _input =
        Choice.Create<InputFormat>("--input", "What the input holds. [default: tokens]");

    private readonly Option<bool> _retag = new("--retag")
    {
        Description = "With --input conllu, ignore the file's tags and morphology, and tag afresh.",
        Arity = ArgumentArity.Zero,
    };

    private readonly Option<string?> _constraints = new("--constraints")
    {
        Description = "Required and forbidden spans, a line for each sentence, such as '+0-3:NP +4-6 -2-5'.",
        HelpName = "FILE",
    };

    private readonly Option<bool> _explain = new("--explain")
    {
        Description = "Show which phrases the peers added and removed: in the JSON, or else on standard error.",
        Arity = ArgumentArity.Zero,
    };

    private readonly Option<bool> _requirePeers = new("--require-peers")
    {
        Description = "Fail a sentence that the server would parse without one of its peers.",
        Arity = ArgumentArity.Zero,
    };

    private readonly OutputFlags _output = new();
    private readonly ServerFlags _remote = new();
    private readonly Option<Encoding?> _encoding = EncodingOption.Create();
    private readonly DecodingFlags _decoding = new(PipelineOptions.LocalBatchWords);

    public ParseVerb()
        : base("parse", "Parse sentences with one member, or with several together.")
    {
        Arguments.Add(_file);
        Array.ForEach<Option>([_models, _server, _member, _input, _retag], Options.Add);
        _output.AddTo(this);
        Array.ForEach<Option>([_constraints, _explain, _encoding, _requirePeers], Options.Add);
        _remote.AddTo(this);
        _decoding.AddTo(this);
        SetAction(RunAsync);
    }

    private enum InputFormat
    {
        Tokens,
        Text,
        Tagged,
        Conllu,
    }

    /// <summary>A sentence that is merely beyond the parser is a warning. Bad data and failures make the run fail.</summary>
    private static async Task<int> PrintAsync(
        IAsyncEnumerable<IReadOnlyList<SentenceResult>> runs, Action<SentenceResult, TextWriter> write, string inputName)
    {
        var status = ExitStatus.Success;
        var degraded = new DegradedNotes(inputName, Terminal.Note, TimeProvider.System);
        try
        {
            using var output = PipeOutput.Open();
            await foreach (var run in runs)
            {
                foreach (var result in run)
                {
                    write(result, output);
                    degraded.Add(result);
                    if (result.Outcome is not (Outcome.Ok or Outcome.Empty))
                    {
                        var isWarning = result.Outcome is Outcome.TooLong or Outcome.Unparsable;
                        status = isWarning ? status : ExitStatus.Failed;
                        var severity = isWarning ? "warning" : "error";
                        Terminal.Note($"{severity}: {inputName}: line {result.Input.Line}: {result.Message}");
                    }

                    foreach (var member in result.Members.Where(member => member.Trees[0].IsPartial))
                    {
                        Terminal.Note(
                            $"warning: {inputName}: line {result.Input.Line}: '{member.Name}' found only a partial tree");
                    }
                }

                output.Flush();
            }
        }
        catch (IOException error) when (PipeOutput.ReaderHasGone(error))
        {
            // As with 'codecode parse | head': nobody wants the rest.
        }
        finally
        {
            degraded.Summarise();
        }

        return status;
    }

    private async Task<int> RunAsync(ParseResult parsed)
    {
        var path = parsed.GetValue(_file) ?? TextInput.StandardInput;
        ScoringVerbs.RejectOptions(path);
        var constraintsPath = parsed.GetValue(_constraints);
        if (constraintsPath == TextInput.StandardInput && path == TextInput.StandardInput)
        {
            throw new UsageException("The sentences and --constraints cannot both come from standard input.");
        }

        var (format, encoding) = (parsed.GetValue(_input), parsed.GetValue(_encoding));
        if (parsed.GetValue(_retag) && format != InputFormat.Conllu)
        {
            throw new UsageException("--retag goes with --input conllu.");
        }

        var (write, kBest) = _output.Read(parsed, encoding);
        if (parsed.GetValue(_explain) && !_output.IsJson(parsed))
        {
            write += (result, _) => ExplanationNotes.Print(result, TextInput.NameOf(path));
        }

        using var parser = OpenParser(parsed);
        var members = await ChooseMembersAsync(parsed, parser);
        var template = new SentenceInput("", [])
        {
            KBest = kBest,
            Members = members,
            Explain = parsed.GetValue(_explain),
            RequireAllPeers = parsed.GetValue(_requirePeers),
        };
        using var reader = TextInput.Open(path, encoding, Terminal.Note);
        using var constraints = constraintsPath is null ? null : TextInput.Open(constraintsPath, encoding, Terminal.Note);
        var sentences = format switch
        {
            InputFormat.Text => new TextSentences(parser, template).Read(reader),
            InputFormat.Conllu => ConlluSentences.Read(reader, TextInput.NameOf(path), parsed.GetValue(_retag), template),
            _ => LineSentences.Read(reader, tagged: format == InputFormat.Tagged, template),
        };
        if (constraints is not null)
        {
            sentences = ConstraintLines.Attach(sentences, constraints, TextInput.NameOf(constraintsPath!));
        }

        return await PrintAsync(parser.ParseAsync(BackgroundReader.Start(sentences)), write, TextInput.NameOf(path));
    }

    private IParser OpenParser(ParseResult parsed) => (parsed.GetValue(_models) ?? [], parsed.GetValue(_server)) switch
    {
        ([_, ..] models, null) => OpenLocal(parsed, models),
        ([], { } server) => _decoding.FindServerOption(parsed) is { } option
            ? throw new UsageException($"{option} has no effect with --server. Give it to 'serve' or 'up'.")
            : _remote.Connect(parsed, Addresses.ReadUrl(server, "--server")),
        _ => throw new UsageException("Give either --model or --server."),
    };

    private LocalParser OpenLocal(ParseResult parsed, string[] models)
    {
        _remote.Reject(parsed);
        return new(
            models, _decoding.ReadProfiles(parsed), _decoding.ReadConsensus(parsed), _decoding.ReadPipeline(parsed),
            _decoding.Stages.Read(parsed));
    }

    private async Task<MemberChoice> ChooseMembersAsync(ParseResult parsed, IParser parser)
    {
        var name = parsed.GetValue(_member);
        if (name is null or "all")
        {
            return name is null ? MemberChoice.Lead : MemberChoice.Everyone;
        }

        var choice = new MemberChoice([name]);
        return await parser.ListMembersAsync() is { } roster && choice.FindFault(roster) is { } fault
            ? throw new UsageException($"--member: {fault}.")
            : choice;
    }
}
