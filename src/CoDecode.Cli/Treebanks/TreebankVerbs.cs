using System.CommandLine;

namespace CoDecode.Cli.Treebanks;

internal static class TreebankVerbs
{
    public static Command[] Create() => [ConvertVerb.Create()];
}
