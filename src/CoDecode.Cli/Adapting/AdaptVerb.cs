using System.CommandLine;
using CoDecode.Cli.Parsing.Input;
using CoDecode.Cli.Training;
using CoDecode.Cli.Treebanks;
using CoDecode.Server.Pipeline;
using CoDecode.Treebanks;

namespace CoDecode.Cli.Adapting;

/// <summary>Domain adaptation after Sagae and Tsujii (2007), section 4.</summary>
internal sealed class AdaptVerb : TrainVerb
{
    private readonly Option<string[]> _models = new("--model")
    {
        Description = "Give it twice: two different models of the treebank's standard.",
        HelpName = "MODEL",
        Required = true,
    };

    private readonly Option<string> _text = new("--text")
    {
        Description = "Raw text of the new domain; - is standard input.",
        HelpName = "FILE",
        Required = true,
    };

    private readonly Option<InputFormat?> _input =
        Choice.Create<InputFormat>("--input", "Tokenized lines, or running text. [default: tokens]");

    private readonly Option<int> _keepWords =
        CommonOptions.Number("--keep-words", "The most words to add to the treebank; 0 sets no limit.", 0, minimum: 0);

    private readonly Option<string?> _agreed = new("--agreed")
    {
        Description = "Also write the added trees here.",
        HelpName = "FILE",
    };

    public AdaptVerb()
        : base("adapt", "Retrain with the sentences of a new domain on which two models agree.", "the first model's")
    {
        foreach (var (index, option) in new Option[] { _models, _text, _input, _keepWords, _agreed }.Index())
        {
            Options.Insert(index, option);
        }
    }

    private enum InputFormat
    {
        Tokens,
        Text,
    }

    protected override int Run(ParseResult parsed)
    {
        if (parsed.GetRequiredValue(_models) is not [var firstPath, var secondPath])
        {
            throw new UsageException("Give --model exactly twice.");
        }

        var request = ReadRequest(parsed);
        var (textPath, agreedPath) = (parsed.GetRequiredValue(_text), parsed.GetValue(_agreed));
        CheckPaths(request, [firstPath, secondPath, textPath], agreedPath);
        var pair = new ParserPair(firstPath, secondPath, request.Options);
        var kind = ChooseKind(parsed, pair.First.Info.Kind);
        if (Standards.IsDependency(kind.Kind) != Standards.IsDependency(pair.First.Info.Kind))
        {
            throw new UsageException($"--kind {kind.Kind} cannot learn from the trees of {pair.First.Info.Kind} models.");
        }

        using var text = TextInput.Open(textPath, request.Reading.Encoding, Terminal.Note);
        kind.Train(parsed, request with { FindMore = FindAgreed });
        return ExitStatus.Success;

        IReadOnlyList<Tree> FindAgreed(TrainingData data)
        {
            pair.CheckAgainst(data.Train, string.Join(", ", request.Treebanks));
            var template = new SentenceInput("", []);
            var sentences = parsed.GetValue(_input) == InputFormat.Text
                ? new TextSentences(pair.First, template).Read(text)
                : LineSentences.Read(text, tagged: false, template);
            var maxWords = parsed.GetValue(_keepWords) is > 0 and var limit ? limit : int.MaxValue;
            var selection = new Selection(pair, TextInput.NameOf(textPath), maxWords);
            var trees = selection.Run(sentences, known: [.. data.Train, .. data.Dev]);
            if (agreedPath is not null)
            {
                AgreedFile.Write(trees, agreedPath);
            }

            return trees;
        }
    }

    private static void CheckPaths(TrainingRequest request, string[] ownInputs, string? agreed)
    {
        string?[] inputs = [.. ownInputs, .. request.Treebanks, request.Dev];
        if (inputs.Count(path => path == TextInput.StandardInput) > 1)
        {
            throw new UsageException("Only one input can come from standard input.");
        }

        OutputPath.Check(request.Output, ownInputs);
        if (agreed is null)
        {
            return;
        }

        try
        {
            OutputPath.Check(agreed, [.. inputs, request.Output]);
        }
        catch (UsageException)
        {
            throw new UsageException($"--agreed must name a file that is neither an input nor --out, and '{agreed}' does not.");
        }
    }
}
