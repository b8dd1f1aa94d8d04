using System.CommandLine;

namespace CoDecode.Cli.Scoring;

internal static class ScoringVerbs
{
    public static Command[] Create() => [];
}
