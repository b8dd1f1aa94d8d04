using System.CommandLine;
using System.Text;
using CoDecode.Cli.Treebanks;
using CoDecode.Treebanks;
using CoDecode.Treebanks.Scoring;

namespace CoDecode.Cli.Scoring;

/// <summary>Scores a parser's trees against gold ones.</summary>
internal static class EvalVerb
{
    private sealed record Request(string Gold, string Test, string? Parameters, string? Baseline, bool Json, Encoding? Encoding);

    public static Command Create()
    {
        var gold = new Argument<string>("GOLD") { Description = "The right trees: a treebank file or folder." };
        var test = new Argument<string>("TEST") { Description = "The parser's trees, or - for standard input." };
        var parameters = new Option<string?>("--params")
        {
            Description = "An EVALB parameter file. Without it, all but the root, function tags and empty elements counts.",
            HelpName = "FILE.prm",
        };
        var baseline = new Option<string?>("--baseline") { Description = "Other trees to compare with.", HelpName = "FILE" };
        var json = new Option<bool>("--json") { Description = "Print the totals as JSON.", Arity = ArgumentArity.Zero };
        var encoding = EncodingOption.Create();
        var command = new Command("eval", "Score parsed trees against gold ones: brackets as EVALB does, or UAS and LAS.")
        {
            gold, test, parameters, baseline, json, encoding,
        };
        command.SetAction(parsed => Run(new Request(
            parsed.GetRequiredValue(gold),
            parsed.GetRequiredValue(test),
            parsed.GetValue(parameters),
            parsed.GetValue(baseline),
            parsed.GetValue(json),
            parsed.GetValue(encoding))));
        return command;
    }

    private static int Run(Request request)
    {
        ScoringVerbs.RejectOptions(request.Gold, request.Test);
        if (new[] { request.Gold, request.Test, request.Parameters, request.Baseline }.Count(TextInput.StandardInput.Equals) > 1)
        {
            throw new UsageException("Only one file can come from standard input.");
        }

        var parameters = request.Parameters is null
            ? EvalParameters.Default
            : EvalParameters.Read(request.Parameters, request.Encoding, Terminal.Note);
        var gold = new ScoringSource(request.Gold, request.Encoding, Terminal.Note);
        if (gold.HoldsDependencies is true && request.Parameters is not null)
        {
            throw new UsageException($"--params is for bracketed trees, but {gold.Name} holds dependencies.");
        }

        var passed = gold.HoldsDependencies is true
            ? DependencyEval.Run(
                gold,
                OpenLike(gold, request.Test, request.Encoding),
                request.Baseline is null ? null : OpenLike(gold, request.Baseline, request.Encoding),
                request.Json)
            : ScoreBrackets(gold, request, parameters);
        return passed ? ExitStatus.Success : ExitStatus.Failed;
    }

    private static ScoringSource OpenLike(ScoringSource gold, string path, Encoding? encoding)
    {
        static string Kind(ScoringSource source) => source.HoldsDependencies is true ? "dependencies" : "bracketed trees";
        var source = new ScoringSource(path, encoding, Terminal.Note);
        return source.HoldsDependencies is null || Kind(source) == Kind(gold)
            ? source
            : throw new BadInputException(
                $"{source.Name} holds {Kind(source)}, but {gold.Name} holds {Kind(gold)}; see 'codecode convert --output'");
    }

    private static bool ScoreBrackets(ScoringSource source, Request request, EvalParameters parameters)
    {
        var gold = BracketingFile.Of(source);
        if (gold.Sentences.All(sentence => sentence.IsBlank))
        {
            throw new BadInputException($"{gold.Name}: there are no trees");
        }

        Evaluation Evaluate(string path) => new(gold, BracketingFile.Of(OpenLike(source, path, request.Encoding)), parameters);
        var test = Evaluate(request.Test);
        var baseline = request.Baseline is null ? null : Evaluate(request.Baseline);
        Print(test, baseline is null ? null : Comparison.Of(test, baseline), request.Json);

        // After the report, where they are the last thing on the screen.
        var passed = EvalWarnings.Report(test);
        return (baseline is null || EvalWarnings.Report(baseline)) && passed;
    }

    private static void Print(Evaluation evaluation, Comparison? comparison, bool json)
    {
        using var output = Terminal.OpenOutput();
        if (json)
        {
            JsonReport.Write(evaluation.Totals, comparison, output);
        }
        else
        {
            EvalbReport.Write(evaluation, output);
            DetailReport.Write(evaluation, comparison, output);
        }
    }
}
