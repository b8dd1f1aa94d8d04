using System.CommandLine;
using System.Text;
using CoDecode.Cli.Treebanks;
using CoDecode.Treebanks;
using CoDecode.Treebanks.Drawing;

namespace CoDecode.Cli.Scoring;

/// <summary>Draws bracketed trees in the terminal or as an image.</summary>
internal static class DrawVerb
{
    public static Command Create()
    {
        var file = new Argument<string?>("FILE")
        {
            Description = "Bracketed trees. Without it, standard input.",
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

        var trees = TreebankReader.Read([path], new TreebankOptions
        {
            KeepFunctionTags = true,
            Encoding = encoding,
            Note = Terminal.Note,
            OnError = error => Report(error.Message),
        });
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
}
