using System.CommandLine;

namespace CoDecode.Cli.Treebanks;

/// <summary>An option that takes the name of an enum's member. The built-in one would also take any number.</summary>
internal static class Choice
{
    public static Option<T?> Create<T>(string name, string description)
        where T : struct, Enum
    {
        var names = Enum.GetNames<T>().Select(member => member.ToLowerInvariant()).ToArray();
        return new Option<T?>(name)
        {
            Description = description,
            HelpName = string.Join('|', names),
            Arity = ArgumentArity.ExactlyOne,
            CustomParser = result =>
            {
                var value = result.Tokens[^1].Value;
                if (names.Contains(value, StringComparer.OrdinalIgnoreCase))
                {
                    return Enum.Parse<T>(value, ignoreCase: true);
                }

                result.AddError($"{name} must be one of {string.Join(", ", names)}, not '{value}'.");
                return null;
            },
        };
    }
}
