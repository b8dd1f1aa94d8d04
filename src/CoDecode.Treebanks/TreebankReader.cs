namespace CoDecode.Treebanks;

/// <summary>Reads bracketed treebanks as they are published.</summary>
public static class TreebankReader
{
    /// <summary>
    /// Reads files, folders and standard input (<c>-</c>) lazily and in order. A parser's placeholder such as <c>(())</c>
    /// gives a tree without words, so that files stay aligned; brackets that hold only IDs or comments give none.
    /// </summary>
    /// <exception cref="BadInputException">Something is malformed and the options have no error handler.</exception>
    public static IEnumerable<Tree> Read(IEnumerable<string> paths, TreebankOptions options)
    {
        // Files that are named one by one, often by a wildcard, share one summary.
        var named = new TreeFileReader(options);
        foreach (var path in paths)
        {
            var isFolder = path != TextInput.StandardInput && Directory.Exists(path);
            foreach (var tree in isFolder ? ReadFolder(path, options) : named.Read(path))
            {
                yield return tree;
            }
        }

        named.Summarise(folder: null);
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

    private static IEnumerable<Tree> ReadFolder(string folder, TreebankOptions options)
    {
        var reader = new TreeFileReader(options);
        var files = TreebankFolder.List(folder, options);
        if (files.Count == 0)
        {
            reader.Report(new BadInputException($"{folder}: this folder holds no files of bracketed trees"));
        }

        foreach (var tree in files.SelectMany(reader.Read))
        {
            yield return tree;
        }

        reader.Summarise(folder);
    }
}
