using System.CommandLine;

namespace CoDecode.Cli.Parsing.Hosting;

internal static class OptionChecks
{
    /// <summary>Checks each value while parsing, when its source is still known and can be named.</summary>
    public static Option<T> Refuse<T>(this Option<T> option, Func<string, string?> findFault)
    {
        option.Validators.Add(result =>
        {
            if (result.Tokens.Select(token => findFault(token.Value)).FirstOrDefault(fault => fault is not null) is { } fault)
            {
                result.AddError(fault);
            }
        });
        return option;
    }
}
