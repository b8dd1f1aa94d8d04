using System.CommandLine;
using System.Globalization;
using CoDecode.Cli.Parsing.Hosting;
using CoDecode.Server.Pipeline;

namespace CoDecode.Cli.Parsing;

/// <summary>The options of <c>parse</c>, <c>serve</c> and <c>up</c> that say what follows the lead's decoding.</summary>
internal sealed class StageFlags
{
    private const string Suited = "[default: suits the reranker or the model]";

    private readonly Option<string?> _reranker = new("--reranker")
    {
        Description = "Reorder the lead's best trees with a reranker that 'rerank' made.",
        HelpName = "RERANKER",
    };

    private readonly Option<bool> _fuse = new("--fuse") { Description = "Fuse the lead's best trees into one." };

    private readonly Option<int?> _n =
        new Option<int?>("--fuse-n") { Description = $"How many trees vote. {Suited}", HelpName = "N" }.Refuse(text =>
            long.TryParse(text, out var n) && n is < 1 or > Limits.KBest
                ? $"--fuse-n must be between 1 and {Limits.KBest}."
                : null);

    private readonly Option<double?> _beta =
        Fraction("--fuse-beta", "B", "Have each tree vote with its probability to this power.", maximum: 1000);

    private readonly Option<double?> _threshold =
        Fraction("--fuse-threshold", "T", $"The confidence, or share of the votes, that a phrase needs. {Suited}", maximum: 1);

    public Option[] All => [_reranker, _fuse, _n, _beta, _threshold];

    /// <summary>Null if no stage is wanted. An explicit <c>--fuse false</c> may override a file that also has settings.</summary>
    public StageChoice? Read(ParseResult parsed)
    {
        bool IsGiven(Option option) => parsed.GetResult(option) is { Implicit: false };
        if (!IsGiven(_fuse) && Array.Find<Option>([_n, _beta, _threshold], IsGiven) is { } setting)
        {
            throw new UsageException($"{setting.Name} goes with --fuse.");
        }

        var (reranker, fuse) = (parsed.GetValue(_reranker), parsed.GetValue(_fuse));
        return reranker is null && !fuse
            ? null
            : new StageChoice(reranker, fuse, parsed.GetValue(_n), parsed.GetValue(_beta), parsed.GetValue(_threshold));
    }

    private static Option<double?> Fraction(string name, string helpName, string description, int maximum) => new(name)
    {
        Description = description,
        HelpName = helpName,
        CustomParser = result =>
        {
            var text = result.Tokens[0].Value;
            if (!double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value)
                || !(value >= 0 && value <= maximum))
            {
                result.AddError($"{name} takes a number from 0 to {maximum}, such as 0.5, not '{text}'.");
            }

            return value;
        },
    };
}
