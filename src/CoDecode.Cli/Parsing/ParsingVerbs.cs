using System.CommandLine;

namespace CoDecode.Cli.Parsing;

internal static class ParsingVerbs
{
    public static Command[] Create() => [];
}
