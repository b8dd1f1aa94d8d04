using System.CommandLine;

namespace CoDecode.Cli.Parsing;

internal static class ParsingVerbs
{
    public static Command[] Create() => [new ParseVerb(), new ServeVerb(), new UpVerb(), new InfoVerb(), new DemoVerb()];
}
