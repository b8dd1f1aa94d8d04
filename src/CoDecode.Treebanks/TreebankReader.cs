namespace CoDecode.Treebanks;

/// <summary>Reads bracketed treebanks as they are published.</summary>
public static class TreebankReader
{
    /// <summary>Reads files, folders and standard input (<c>-</c>) lazily and in order.</summary>
    public static IEnumerable<Tree> Read(IEnumerable<string> paths, TreebankOptions options)
    {
        foreach (var path in paths.SelectMany(p => Directory.Exists(p) ? Directory.GetFiles(p).Order(StringComparer.Ordinal).ToArray() : [p]))
        {
            using var reader = TextInput.Open(path, options.Encoding, options.Note);
            foreach (var raw in new BracketScanner(false).Scan(reader))
            {
                yield return TreeBuilder.Build(raw, path, new PennRules(), label => Labels.Clean(label, options.KeepFunctionTags))!;
            }
        }
    }

    /// <summary>Reads one clean tree and keeps its labels as they are.</summary>
    /// <exception cref="BadInputException">The text is not exactly one well-formed tree.</exception>
    public static Tree Parse(string brackets)
    {
        const string Name = "tree";
        var trees = new BracketScanner(backslashEscapes: false).Scan(new StringReader(brackets))
            .Select(raw => TreeBuilder.Build(raw, Name, new PennRules(), label => label)!).ToList();
        return trees is [var tree] ? tree : throw new BadInputException($"expected one tree, but found {trees.Count}");
    }
}
