using System.CommandLine;
using System.Text;
using CoDecode.Treebanks;

namespace CoDecode.Cli.Treebanks;

/// <summary>The options of every verb that reads a treebank.</summary>
internal sealed class TreebankFlags
{
    private readonly Option<Dialect?> _dialect =
        Choice.Create<Dialect>("--dialect", "The treebank's conventions. By default each file's are detected.");

    private readonly Option<bool> _keepFunctionTags = new("--keep-function-tags")
    {
        Description = "Keep labels such as NP-SBJ whole instead of cutting them to NP.",
        Arity = ArgumentArity.Zero,
    };

    private readonly Option<bool> _headIndices = new("--head-indices")
    {
        Description = "Read the number in a label such as np-1 as the head child, counted from 0, not as a co-index.",
        Arity = ArgumentArity.Zero,
    };

    private readonly Option<Encoding?> _encoding = EncodingOption.Create();

    /// <summary>For a verb that has its own <c>--encoding</c>, and learns elsewhere whether to keep function tags.</summary>
    public IReadOnlyList<Option> DialectOptions => [_dialect, _headIndices];

    public void AddTo(Command command)
    {
        command.Options.Add(_dialect);
        command.Options.Add(_keepFunctionTags);
        command.Options.Add(_headIndices);
        command.Options.Add(_encoding);
    }

    public TreebankOptions Read(ParseResult parsed) => new()
    {
        Dialect = parsed.GetValue(_dialect),
        KeepFunctionTags = parsed.GetValue(_keepFunctionTags),
        HeadIndices = parsed.GetValue(_headIndices),
        Encoding = parsed.GetValue(_encoding),
        Note = Terminal.Note,
    };
}
