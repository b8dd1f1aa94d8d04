using System.CommandLine;
using System.Globalization;

namespace CoDecode.Cli.Parsing.Hosting;

/// <summary>Durations on the command line.</summary>
internal static class Seconds
{
    private const double Day = 86_400;

    public static Option<double> Option(string name, string description, TimeSpan defaultValue, double minimum = 0) => new(name)
    {
        Description = description,
        HelpName = "SECONDS",
        DefaultValueFactory = _ => defaultValue.TotalSeconds,
        CustomParser = result =>
        {
            var text = result.Tokens[0].Value;
            if (double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var seconds)
                && seconds >= minimum && seconds <= Day)
            {
                return seconds;
            }

            result.AddError($"{name} takes seconds from {minimum} to {Day}, such as 2.5, not '{text}'.");
            return 0;
        },
    };

    public static TimeSpan GetSeconds(this ParseResult parsed, Option<double> option) =>
        TimeSpan.FromSeconds(parsed.GetValue(option));
}
