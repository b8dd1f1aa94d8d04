using System.CommandLine;

namespace CoDecode.Cli.Scoring;

internal static class ScoringVerbs
{
    public static Command[] Create() => [EvalVerb.Create(), DrawVerb.Create()];

    /// <summary>A path argument takes any word, so a misspelt option would pass for a file.</summary>
    public static void RejectOptions(params string?[] paths)
    {
        if (paths.FirstOrDefault(path => path is ['-', _, ..] && !Path.Exists(path)) is { } unknown)
        {
            throw new UsageException($"Unrecognized option '{unknown}'.");
        }
    }
}
