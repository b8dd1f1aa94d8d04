using System.CommandLine;
using System.Text;
using CoDecode.Cli.Treebanks;
using CoDecode.Treebanks;
using CoDecode.Treebanks.Conllu;
using CoDecode.Treebanks.Drawing;

namespace CoDecode.Cli.Scoring;

/// <summary>Draws bracketed trees or dependencies in the terminal or as an image.</summary>
internal static class DrawVerb
{
    /// <summary>Stacking the arcs takes time that grows with the square of a sentence's length.</summary>
    private const int MaxDependencyWords = 10_000;

    public static Command Create()
    {
        var file = new Argument<string?>("FILE")
        {
            Description = "Bracketed trees, CoNLL-U or CoNLL-X. Without it, standard input.",
            Arity = ArgumentArity.ZeroOrOne,
        };
        var svg = new Option<bool>("--svg") { Description = "Print one SVG image of all the trees.", Arity = ArgumentArity.Zero };
        var encoding = EncodingOption.Create();
        var command = new Command("draw", "Draw trees in the terminal or as SVG.") { file, svg, encoding };
        command.SetAction(parsed =>
            Run(parsed.GetValue(file) ?? TextInput.StandardInput, parsed.GetValue(svg), parsed.GetValue(encoding)));
        return command;
    }

    private static int Run(string path, bool svg, Encoding? encoding)
    {
        ScoringVerbs.RejectOptions(path);
        var status = ExitStatus.Success;
        void Report(string error)
        {
            status = ExitStatus.Failed;
            Terminal.Note($"error: {error}");
        }

        var options = new TreebankOptions
        {
            KeepFunctionTags = true,
            Encoding = encoding,
            Note = Terminal.Note,
            OnError = error => Report(error.Message),
        };
        var trees = ConlluReader.Looks(path) ? ReadDependencies(path, options, Report) : TreebankReader.Read([path], options);
        using var output = Terminal.OpenOutput();
        if (svg)
        {
            SvgDrawing.Write(trees, output);
            return status;
        }

        foreach (var (index, tree) in trees.Index())
        {
            try
            {
                output.Write((index == 0 ? "" : "\n") + TextDrawing.Draw(tree));
                output.Flush();
            }
            catch (BadInputException error)
            {
                Report($"{TextInput.NameOf(path)}: tree {index + 1}: {error.Message}; use --svg");
            }
        }

        return status;
    }

    private static IEnumerable<Tree> ReadDependencies(string path, TreebankOptions options, Action<string> report)
    {
        foreach (var (index, tree) in ConlluReader.Read(path, options).Select(sentence => sentence.ToTree()).Index())
        {
            if (tree.Tokens.Count <= MaxDependencyWords)
            {
                yield return tree;
            }
            else
            {
                report($"{TextInput.NameOf(path)}: tree {index + 1}: at most {MaxDependencyWords} words can be drawn with arcs");
            }
        }
    }
}
