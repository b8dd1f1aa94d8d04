using System.CommandLine;
using System.Globalization;
using CoDecode.Treebanks;
using CoDecode.Treebanks.Conllu;
using CoDecode.Treebanks.Heads;

namespace CoDecode.Cli.Treebanks;

/// <summary>Prints treebanks as clean trees, tokens, tagged tokens or dependencies, or prints their head rules.</summary>
internal static class ConvertVerb
{
    private enum Format
    {
        Brackets,
        Tokens,
        Tagged,
        Conllu,
        Rules,
    }

    public static Command Create()
    {
        var paths = new Argument<string[]>("PATH") { Description = "Treebank files or folders. Without any, standard input." };
        var format = Choice.Create<Format>("--output", "What to print for each tree. [default: brackets]");
        var flags = new TreebankFlags();
        var heads = HeadsOption.Create();
        var command = new Command("convert", "Print a treebank as clean trees, tokens, tagged tokens or dependencies.")
        {
            paths, format, heads,
        };
        flags.AddTo(command);
        command.SetAction(parsed => Run(
            parsed.GetValue(paths) ?? [],
            parsed.GetValue(format) ?? Format.Brackets,
            parsed.GetValue(heads),
            flags.Read(parsed)));
        return command;
    }

    private static int Run(string[] paths, Format format, string? heads, TreebankOptions options)
    {
        // A list of paths takes any word, so a misspelt option would pass for a file.
        if (paths.FirstOrDefault(path => path is ['-', _, ..] && !Path.Exists(path)) is { } unknown)
        {
            throw new UsageException($"Unrecognized option '{unknown}'.");
        }

        var needsHeads = format is Format.Conllu or Format.Rules;
        if (heads is not null && !needsHeads)
        {
            throw new UsageException("--heads goes with --output conllu or --output rules.");
        }

        var rules = HeadsOption.Load(heads, options.Encoding);
        paths = paths is [] ? [TextInput.StandardInput] : paths;
        var runs = RunsOfOneFormat(paths);
        if (format == Format.Rules ? runs.Exists(run => run.IsConll) : heads is not null && runs.TrueForAll(run => run.IsConll))
        {
            throw new UsageException("Head rules are for bracketed trees; dependency files have their heads already.");
        }

        var failed = false;
        void Report(BadInputException error)
        {
            failed = true;
            Terminal.Note($"error: {error.Message}");
        }

        using var output = Terminal.OpenOutput();
        output.AutoFlush = paths.Contains(TextInput.StandardInput);
        options = options with { OnError = Report, KeepFunctionTags = options.KeepFunctionTags || needsHeads };
        foreach (var (isConll, run) in runs)
        {
            if (isConll)
            {
                run.ForEach(path => ConvertDependencies(output, path, format, options));
            }
            else
            {
                ConvertBrackets(output, TreebankReader.Read(run, options), format, heads, rules);
            }
        }

        return failed ? ExitStatus.Failed : ExitStatus.Success;
    }

    /// <summary>Bracket files that follow each other are read together, for they share their head rules and a summary.</summary>
    private static List<(bool IsConll, List<string> Paths)> RunsOfOneFormat(string[] paths)
    {
        List<(bool IsConll, List<string> Paths)> runs = [];
        foreach (var path in paths)
        {
            var isConll = ConlluReader.Looks(path);
            if (runs.Count == 0 || runs[^1].IsConll != isConll)
            {
                runs.Add((isConll, []));
            }

            runs[^1].Paths.Add(path);
        }

        return runs;
    }

    private static void ConvertDependencies(TextWriter output, string path, Format format, TreebankOptions options)
    {
        var sentences = ConlluReader.Read(path, options, headsRequired: format == Format.Brackets);
        if (format == Format.Conllu)
        {
            foreach (var sentence in sentences)
            {
                output.Write(ConlluWriter.Write(sentence));
            }
        }
        else
        {
            static Tree Flat(DependencySentence sentence) => new([.. sentence.Words.Select(word => word.ToToken())], []);
            var trees = sentences.Select(sentence => format == Format.Brackets ? sentence.ToTree() : Flat(sentence));
            WriteLines(output, trees, format);
        }
    }

    private static void ConvertBrackets(
        TextWriter output, IEnumerable<Tree> trees, Format format, string? heads, HeadRules? rules)
    {
        if (format is Format.Conllu or Format.Rules && rules is null)
        {
            List<Tree> all = [.. trees];
            (trees, rules) = (all, HeadsOption.Learn(heads, all));
        }

        if (rules is null)
        {
            WriteLines(output, trees, format);
        }
        else if (format == Format.Rules)
        {
            output.Write(rules.Text);
        }
        else
        {
            WriteConllu(output, trees, rules);
        }
    }

    private static void WriteLines(TextWriter output, IEnumerable<Tree> trees, Format format)
    {
        foreach (var tree in trees)
        {
            output.WriteLine(format switch
            {
                Format.Tokens => SentenceLine.WriteTokens(tree),
                Format.Tagged => SentenceLine.WriteTagged(tree),
                _ => BracketWriter.Write(HeadIndices.Show(tree), features: true),
            });
        }
    }

    private static void WriteConllu(TextWriter output, IEnumerable<Tree> trees, HeadRules rules)
    {
        foreach (var (index, tree) in trees.Index())
        {
            var id = (index + 1).ToString(CultureInfo.InvariantCulture);
            if (tree.Tokens.Count == 0)
            {
                Terminal.Note($"warning: tree {id} is left out: CoNLL-U has no sentences without words");
            }
            else
            {
                output.Write(ConlluWriter.Write(HeadDependencies.Of(tree, rules, id)));
            }
        }
    }
}
