using System.CommandLine;
using CoDecode.Treebanks;

namespace CoDecode.Cli.Treebanks;

/// <summary>Prints treebanks as clean trees, tokens or tagged tokens, one sentence a line.</summary>
internal static class ConvertVerb
{
    private enum Format
    {
        Brackets,
        Tokens,
        Tagged,
    }

    public static Command Create()
    {
        var paths = new Argument<string[]>("PATH") { Description = "Treebank files or folders. Without any, standard input." };
        var format = Choice.Create<Format>("--output", "What to print for each tree. [default: brackets]");
        var flags = new TreebankFlags();
        var command = new Command("convert", "Print a treebank as clean trees, tokens or tagged tokens.") { paths, format };
        flags.AddTo(command);
        command.SetAction(parsed => Run(
            parsed.GetValue(paths) is [_, ..] given ? given : [TextInput.StandardInput],
            parsed.GetValue(format) ?? Format.Brackets,
            flags.Read(parsed)));
        return command;
    }

    private static int Run(string[] paths, Format format, TreebankOptions options)
    {
        // A list of paths takes any word, so a misspelt option would pass for a file.
        if (paths.FirstOrDefault(path => path is ['-', _, ..] && !Path.Exists(path)) is { } unknown)
        {
            throw new UsageException($"Unrecognized option '{unknown}'.");
        }

        var failed = false;
        void Report(BadInputException error)
        {
            failed = true;
            Terminal.Note($"error: {error.Message}");
        }

        using var output = Terminal.OpenOutput();
        output.AutoFlush = paths.Contains(TextInput.StandardInput);
        foreach (var tree in TreebankReader.Read(paths, options with { OnError = Report }))
        {
            output.WriteLine(format switch
            {
                Format.Tokens => SentenceLine.WriteTokens(tree),
                Format.Tagged => SentenceLine.WriteTagged(tree),
                _ => BracketWriter.Write(tree, features: true),
            });
        }

        return failed ? ExitStatus.Failed : ExitStatus.Success;
    }
}
