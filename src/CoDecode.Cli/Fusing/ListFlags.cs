using System.CommandLine;
using System.Text;
using CoDecode.Cli.Treebanks;
using CoDecode.Reranking.Lists;
using CoDecode.Treebanks;

namespace CoDecode.Cli.Fusing;

/// <summary>The options of every verb that reads n-best lists.</summary>
internal sealed class ListFlags
{
    private readonly Option<ListFormat?> _from =
        Choice.Create<ListFormat>("--from", "Whose layout the lists have. By default each file's is detected.");

    private readonly Option<string?> _logBase = new Option<string?>("--log-base")
    {
        Description = "The base of the scores' logarithms. By default it is 2 for BLLIP's parser, and else e.",
        HelpName = "2|e|10",
    }.AcceptOnlyFromAmong("2", "e", "10");

    private readonly Option<Encoding?> _encoding = EncodingOption.Create();

    public void AddTo(Command command) => Array.ForEach<Option>([_from, _logBase, _encoding], command.Options.Add);

    public Encoding? Encoding(ParseResult parsed) => parsed.GetValue(_encoding);

    /// <summary>Reads a file, or standard input for <c>-</c>, lazily. Faulty entries are left to the caller to report.</summary>
    /// <exception cref="BadInputException">The file is missing, does not decode or holds no lists.</exception>
    public IEnumerable<ListEntry> Open(ParseResult parsed, string path)
    {
        double? logBase = parsed.GetValue(_logBase) switch { "2" => 2, "e" => Math.E, "10" => 10, _ => null };
        using var reader = TextInput.Open(path, Encoding(parsed), Terminal.Note);
        foreach (var entry in ListReader.Read(reader, TextInput.NameOf(path), parsed.GetValue(_from), logBase, Terminal.Note))
        {
            yield return entry;
        }
    }
}
