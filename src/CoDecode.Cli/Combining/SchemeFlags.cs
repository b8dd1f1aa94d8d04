using System.CommandLine;
using CoDecode.Cli.Treebanks;
using CoDecode.Dependencies.Ensembles;
using CoDecode.Treebanks;

namespace CoDecode.Cli.Combining;

/// <summary>The options of <c>combine</c> that say how votes are weighed.</summary>
internal sealed class SchemeFlags
{
    private static readonly string ParameterNames = string.Join(", ", RateParameter.Known.Select(parameter => parameter.Name));

    private readonly Option<Scheme?> _scheme =
        Choice.Create<Scheme>("--scheme", "How votes are weighed. [default: rates with --learn, else equal]");

    private readonly Option<string?> _learn = new("--learn")
    {
        Description = "Gold trees to learn the weights from: a dev set, or a jackknifed training set.",
        HelpName = "GOLD",
    };

    private readonly Option<string[]> _parses = new("--parses")
    {
        Description = "Each parser's parses of the trees of --learn, in the order of the files to combine.",
        HelpName = "FILE",
        AllowMultipleArgumentsPerToken = true,
    };

    private readonly Option<string?> _parameter = new("--parameter")
    {
        Description = $"What rates depend on: {ParameterNames}, or several joined by +. [default: cross-validated]",
        HelpName = "NAME",
    };

    private readonly Option<Accuracy?> _accuracy =
        Choice.Create<Accuracy>("--accuracy", "Which accuracy weighs a head. [default: cross-validated]");

    private readonly Option<int> _exponent =
        CommonOptions.Number("--exponent", "The power that rates are raised to; 0 cross-validates 1 to 9.", 0, 0, 20);

    private enum Scheme
    {
        Equal,
        Rates,
        Groups,
    }

    private enum Accuracy
    {
        Unlabelled,
        Labelled,
    }

    public IEnumerable<Option> Options => [_scheme, _learn, _parses, _parameter, _accuracy, _exponent];

    /// <summary>The gold file and then its parses, or nothing.</summary>
    public string[] FilesToLearn(ParseResult parsed) =>
        parsed.GetValue(_learn) is { } gold ? [gold, .. parsed.GetValue(_parses) ?? []] : [];

    /// <summary>Checks the options and learns. Null stands for equal weights.</summary>
    public LearnedVoting? Learn(ParseResult parsed, int parsers, AlignedFiles reader)
    {
        var files = FilesToLearn(parsed);
        var scheme = parsed.GetValue(_scheme) ?? (files is [] ? Scheme.Equal : Scheme.Rates);
        Option[] unused = scheme switch
        {
            Scheme.Equal => [_learn, _parses, _parameter, _accuracy, _exponent],
            Scheme.Groups => [_parameter, _exponent],
            _ => [],
        };
        if (Array.Find(unused, option => parsed.GetResult(option) is { Implicit: false }) is { } given)
        {
            throw new UsageException(parsed.GetValue(_scheme) is null
                ? $"{given.Name} goes with --learn."
                : $"{given.Name} has no effect with --scheme {NameOf(scheme)}.");
        }

        if (scheme == Scheme.Equal)
        {
            return null;
        }

        if (files.Length != parsers + 1)
        {
            throw new UsageException(
                $"--scheme {NameOf(scheme)} needs --learn, and as many --parses as files to combine: {parsers}.");
        }

        var parameters = parsed.GetValue(_parameter)?.Split('+').Select(Find).Distinct().ToArray();
        bool? labelled = parsed.GetValue(_accuracy) is { } accuracy ? accuracy == Accuracy.Labelled : null;
        int? exponent = parsed.GetValue(_exponent) is > 0 and var power ? power : null;
        var sentences = ReadParsedGold(files, reader);
        var voting = scheme == Scheme.Groups
            ? LearnedVoting.ByGroups(sentences, labelled)
            : LearnedVoting.ByRates(sentences, parameters, labelled, exponent);
        Terminal.Note(
            $"Learned from {sentences.Count:N0} sentences: {Describe(scheme, voting.Chosen)}; "
            + $"cross-validated UAS {voting.Uas:F2}, LAS {voting.Las:F2}.");
        return voting;
    }

    private static string NameOf(Enum choice) => choice.ToString().ToLowerInvariant();

    private static RateParameter Find(string name) =>
        RateParameter.Find(name) ?? throw new UsageException($"--parameter must be one of {ParameterNames}, not '{name}'.");

    private static string Describe(Scheme scheme, LearnedVoting.Setting setting) =>
        $"--scheme {NameOf(scheme)} --accuracy {NameOf(setting.Labelled ? Accuracy.Labelled : Accuracy.Unlabelled)}" + (
            scheme == Scheme.Groups
                ? ""
                : $" --parameter {string.Join('+', setting.Parameters.Select(one => one.Name))} --exponent {setting.Exponent}");

    private static List<ParsedGold> ReadParsedGold(string[] files, AlignedFiles reader)
    {
        List<ParsedGold> sentences =
        [
            .. reader.Read(files).Where(versions => !versions.Contains(null)).Select(
                versions => new ParsedGold(versions[0]!.ToTree(), Array.ConvertAll(versions[1..], RateParameter.TreeOf!))),
        ];
        return sentences.Count > 0 ? sentences : throw new BadInputException($"{files[0]}: no sentences to learn from");
    }
}
