using System.CommandLine;
using System.Globalization;
using CoDecode.Cli.Treebanks;
using CoDecode.Reranking.Fusion;
using CoDecode.Reranking.Lists;

namespace CoDecode.Cli.Fusing;

/// <summary>The options that say how trees vote.</summary>
internal sealed class FusionFlags
{
    private readonly Option<int?> _n = new("--n")
    {
        Description = "How many trees of each list vote. [default: 50]",
        HelpName = "N",
    };

    private readonly Option<double?> _beta = new("--beta")
    {
        Description = "A tree votes with its probability to this power. [default: 1]",
        HelpName = "B",
    };

    private readonly Option<double?> _threshold = new("--threshold")
    {
        Description = "The share of the weight that a constituent needs. [default: 0.5]",
        HelpName = "T",
    };

    private readonly Option<Weighting?> _weighting =
        Choice.Create<Weighting>("--weighting", "How a list's trees share its weight. [default: score]");

    private readonly Option<string?> _weights = new("--weights")
    {
        Description = "A weight for each file, such as 2,1,1. By default they are equal.",
        HelpName = "W,W...",
    };

    public void AddTo(Command command) =>
        Array.ForEach<Option>([_n, _beta, _threshold, _weighting, _weights], command.Options.Add);

    /// <exception cref="UsageException">A value is out of range.</exception>
    public FusionOptions Read(ParseResult parsed)
    {
        var defaults = new FusionOptions();
        var options = new FusionOptions
        {
            N = parsed.GetValue(_n) ?? defaults.N,
            Beta = parsed.GetValue(_beta) ?? defaults.Beta,
            Threshold = parsed.GetValue(_threshold) ?? defaults.Threshold,
            Weighting = parsed.GetValue(_weighting) ?? defaults.Weighting,
        };
        var fault = options switch
        {
            { N: < 1 or > ListReader.MaxTrees } => $"--n must be between 1 and {ListReader.MaxTrees}.",
            { Beta: not (>= 0 and < double.PositiveInfinity) } => "--beta must be a number of at least 0.",
            { Threshold: not (>= 0 and <= 1) } => "--threshold must be between 0 and 1.",
            { Weighting: Weighting.Majority or Weighting.Rank } when parsed.GetValue(_beta) is not null =>
                "--beta does not apply to majority and rank weighting, which ignore the scores.",
            _ => null,
        };
        return fault is null ? options : throw new UsageException(fault);
    }

    /// <summary>The settings on the command line, which tuning leaves as they are.</summary>
    public FixedSettings Given(ParseResult parsed) =>
        new(parsed.GetValue(_weighting), parsed.GetValue(_n), parsed.GetValue(_beta), parsed.GetValue(_threshold));

    /// <exception cref="UsageException">There is not one weight for each file.</exception>
    public double[] Weights(ParseResult parsed, int files)
    {
        var weights = (parsed.GetValue(_weights)?.Split(',') ?? Enumerable.Repeat("1", files))
            .Select(text => double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) ? value : -1)
            .ToArray();
        if (weights.Any(weight => weight < 0) || weights.Sum() is not (> 0 and < double.PositiveInfinity))
        {
            throw new UsageException("--weights takes numbers of at least 0, not all 0, with commas between them: 2,1,0.5.");
        }

        return weights.Length == files
            ? weights
            : throw new UsageException($"--weights needs one weight for each file: {files}, not {weights.Length}.");
    }

    /// <summary>The flags that give these settings.</summary>
    public static string Spell(FusionOptions options, double[] weights)
    {
        var weighting = options.Weighting == Weighting.Score ? "" : $"--weighting {options.Weighting} ";
        var beta = options.Weighting is Weighting.Score or Weighting.Mixed || options.Beta != 1 ? $" --beta {options.Beta}" : "";
        var ofFiles = weights.Distinct().Count() > 1 ? $" --weights {string.Join(',', weights)}" : "";
        return $"{weighting}--n {options.N}{beta} --threshold {options.Threshold}{ofFiles}".ToLowerInvariant();
    }
}
