using System.CommandLine;
using System.Text;
using CoDecode.Treebanks;
using CoDecode.Treebanks.Heads;

namespace CoDecode.Cli.Treebanks;

/// <summary>The option that says where heads come from.</summary>
internal static class HeadsOption
{
    private const string Induced = "induced";

    private static string Names => $"{string.Join(", ", HeadRules.BuiltinNames)}, {Induced}";

    public static Option<string?> Create() => new("--heads")
    {
        Description = $"Head rules: {Names} or a file. By default the built-in rules that fit, else induced ones.",
        HelpName = "NAME|FILE",
        Arity = ArgumentArity.ExactlyOne,
    };

    /// <summary>The rules that the value names, or null if they depend on the trees: see <see cref="Learn"/>.</summary>
    public static HeadRules? Load(string? value, Encoding? encoding) => value switch
    {
        null or Induced => null,
        _ when HeadRules.BuiltinNames.Contains(value) => HeadRules.Builtin(value),
        _ when Path.Exists(value) => HeadRules.Load(value, encoding),
        _ => throw new UsageException($"--heads must be one of {Names} or a file, but there is no file '{value}'."),
    };

    public static HeadRules Learn(string? value, IReadOnlyList<Tree> trees) =>
        value == Induced ? HeadRules.Induce(trees) : HeadRules.Choose(trees, Terminal.Note);
}
