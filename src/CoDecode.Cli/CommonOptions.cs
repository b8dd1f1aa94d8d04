using System.CommandLine;

namespace CoDecode.Cli;

/// <summary>Options that several verbs offer.</summary>
internal static class CommonOptions
{
    public static Option<int> Threads() =>
        Number("--threads", "Threads to compute on.", Environment.ProcessorCount, minimum: 1, maximum: 1024);

    /// <summary>A whole number within a range.</summary>
    public static Option<int> Number(string name, string description, int defaultValue, int minimum, int maximum = int.MaxValue)
    {
        var option = new Option<int>(name) { Description = description, DefaultValueFactory = _ => defaultValue, HelpName = "N" };
        option.Validators.Add(result =>
        {
            if (result.Tokens is [var token] && long.TryParse(token.Value, out var value) && (value < minimum || value > maximum))
            {
                result.AddError(maximum == int.MaxValue
                    ? $"{name} must be at least {minimum}."
                    : $"{name} must be between {minimum} and {maximum}.");
            }
        });
        return option;
    }
}
