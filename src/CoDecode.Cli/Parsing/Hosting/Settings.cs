using System.CommandLine;
using CoDecode.Server.Security;
using CoDecode.Treebanks;

namespace CoDecode.Cli.Parsing.Hosting;

/// <summary>
/// Fills the options that were not typed from the environment, and the rest from a file. Their values become arguments, so
/// that every source passes the same checks.
/// </summary>
internal sealed class Settings(Func<string, string?> environment)
{
    public const string Prefix = "CODECODE_";

    private static readonly ParserConfiguration Literal = new() { ResponseFileTokenReplacer = null };

    private readonly Option<string> _config = new("--config")
    {
        Description = $"A JSON object of options. Each can also be set as {Prefix}NAME, which beats the file.",
        HelpName = "FILE",
    };

    /// <summary>The arguments that give these options the values they have now.</summary>
    public static string[] Repeat(ParseResult parsed, IEnumerable<Option> options) =>
        [.. options.SelectMany(option => parsed.GetResult(option) switch
        {
            { Implicit: false, Tokens: [] } => [option.Name],
            { Implicit: false } given => given.Tokens.Select(token => token.Value).SelectMany(value => Arguments(option, value)),
            _ => [],
        })];

    public void AddTo(Command command) => command.Options.Add(_config);

    public ParseResult Complete(ParseResult typed)
    {
        var command = typed.CommandResult.Command;
        var options = command.Options.Where(option => option != _config && !option.Hidden).ToArray();
        var path = typed.GetValue(_config) ?? FromEnvironment(_config).FirstOrDefault();
        var file = path is null ? [] : ReadFile(path, command, options);
        var arguments = Repeat(typed, command.Options).ToList();
        foreach (var option in options.Where(option => typed.GetResult(option) is not { Implicit: false }))
        {
            if (FromEnvironment(option) is [_, ..] values)
            {
                arguments.AddRange(Check(command, option, values, fault => new UsageException($"{VariableOf(option)}: {fault}")));
            }
            else if (option.Name != SecurityFlags.TokenFile || environment(BearerToken.Variable) is null)
            {
                arguments.AddRange(file.GetValueOrDefault(option, []));
            }
        }

        return command.Parse(arguments, Literal);
    }

    private static string VariableOf(Option option) => Prefix + option.Name[2..].Replace('-', '_').ToUpperInvariant();

    private static bool IsPath(Option option) => option.HelpName is "FILE" or "MODEL" or "PROFILE" or "RERANKER";

    private static string[] Arguments(Option option, string value) =>
        [option.Name, option is Option<bool> ? value switch { "1" => "true", "0" => "false", _ => value } : value];

    private static string[] Check(Command command, Option option, IEnumerable<string> values, Func<string, Exception> refuse)
    {
        string[] arguments = [.. values.SelectMany(value => Arguments(option, value))];
        var parsed = command.Parse(arguments, Literal);
        var taken = parsed.GetResult(option)?.Tokens.Count ?? 0;
        return parsed.Errors is [var error, ..] ? throw refuse(error.Message)
            : taken != arguments.Length / 2 ? throw refuse($"{option.Name} needs a value.")
            : arguments;
    }

    private static Dictionary<Option, string[]> ReadFile(string path, Command command, Option[] options)
    {
        var folder = Path.GetDirectoryName(path) ?? "";
        var arguments = new Dictionary<Option, string[]>();
        foreach (var (key, values, line) in ConfigFile.Read(path))
        {
            var option = Array.Find(options, option => option.Name == $"--{key}")
                ?? throw new BadInputException(path, line, $"'{key}' is not an option of '{command.Name}'");
            var placed = values.Select(value => IsPath(option) && value.Length > 0 ? Path.Combine(folder, value) : value);
            arguments[option] = Check(command, option, placed, fault => new BadInputException(path, line, fault));
        }

        return arguments;
    }

    /// <summary>An empty variable counts as unset. A path may contain white space, so it is never split.</summary>
    private string[] FromEnvironment(Option option) => environment(VariableOf(option))?.Trim() switch
    {
        null or "" => [],
        var text when option is Option<string[]> && !IsPath(option) =>
            text.Split(default(char[]), StringSplitOptions.RemoveEmptyEntries),
        var text => [text],
    };
}
