namespace CoDecode.Treebanks;

/// <summary>Picks the files of trees in a folder as a treebank's publisher laid it out.</summary>
internal static class TreebankFolder
{
    /// <summary>Repositories that keep drafts, copies or parser output beside their finished trees.</summary>
    private static readonly (string Name, string[] Marks, string[] Finished)[] Layouts =
    [
        ("GreynirCorpus", ["devset/psd", "testset/psd", "psd"], ["devset/psd", "testset/psd"]),
        ("IcePaHC", ["finished", "texts", "parsing"], ["finished", "additions2019"]),
    ];

    private static readonly EnumerationOptions Everything = new() { AttributesToSkip = 0, IgnoreInaccessible = false };

    /// <summary>The files to read: a folder's own, then those of its sub-folders, each in the ordinal order of names.</summary>
    public static List<string> List(string folder, TreebankOptions options)
    {
        var files = Walk(folder, options.Note);
        var documents = files.Where(TreeFiles.HasTreeExtension).Select(Stem).ToHashSet(StringComparer.Ordinal);
        var chosen = new List<string>();
        var chosenByName = new Dictionary<(string Name, long Length), List<string>>();
        var passed = new SortedDictionary<string, int>(StringComparer.Ordinal);
        foreach (var file in files)
        {
            var kind = TreeFiles.Extension(file) is not "" and var extension ? extension : "no extension";
            var reason = !IsTreeFile(file, documents) ? kind
                : IsCopy(file, chosenByName) ? "copies"
                : TreeFiles.IsMasked(file) ? "words masked with underscores"
                : null;
            if (reason is null)
            {
                chosen.Add(file);
            }
            else
            {
                passed[reason] = passed.GetValueOrDefault(reason) + 1;
            }
        }

        if (passed.Count > 0)
        {
            var count = TreeFileReader.Count(files.Count - chosen.Count, "file");
            options.Note?.Invoke($"passed over {count} in {folder} ({Tally(passed)})");
        }

        return chosen;
    }

    /// <summary>A file that is named after a file of trees holds another layer or format of the same document.</summary>
    private static bool IsTreeFile(string file, HashSet<string> documents) =>
        !TreeFiles.IsNeverTreebank(file)
        && (TreeFiles.HasTreeExtension(file)
            || (!documents.Contains(Stem(file)) && Length(file) > 0 && TreeFiles.HoldsTrees(file)));

    private static bool IsCopy(string file, Dictionary<(string Name, long Length), List<string>> chosen)
    {
        if (file.EndsWith(".gz", StringComparison.OrdinalIgnoreCase) && File.Exists(file[..^3]))
        {
            return true;
        }

        var key = (Name: Path.GetFileName(file), Length: Length(file));
        var namesakes = chosen.TryGetValue(key, out var known) ? known : chosen[key] = [];
        if (key.Length > 0 && namesakes.Any(other => File.ReadAllBytes(other).SequenceEqual(File.ReadAllBytes(file))))
        {
            return true;
        }

        namesakes.Add(file);
        return false;
    }

    private static List<string> Walk(string root, Action<string>? note)
    {
        var files = new List<string>();
        var visited = new HashSet<string>(StringComparer.Ordinal);
        var pending = new Stack<(string Path, string RealPath)>([(root, RealPath(root))]);
        while (pending.TryPop(out var folder))
        {
            // Links may lead to a folder twice, or in a circle.
            if (!visited.Add(folder.RealPath))
            {
                continue;
            }

            var children = FinishedParts(folder.Path, note);
            if (children is null)
            {
                files.AddRange(Visible(Directory.GetFiles(folder.Path, "*", Everything)));
                var folders = Directory.GetDirectories(folder.Path, "*", Everything);
                children = [.. Visible(folders).Where(child => !IsRedundant(child))];
            }

            foreach (var child in children.Reverse())
            {
                pending.Push((child, RealPath(Path.Combine(folder.RealPath, Path.GetRelativePath(folder.Path, child)))));
            }
        }

        return files;
    }

    private static string[]? FinishedParts(string folder, Action<string>? note)
    {
        bool Has(string part) => Directory.Exists(Path.Combine(folder, part));
        foreach (var (name, _, finished) in Layouts.Where(layout => layout.Marks.All(Has)))
        {
            note?.Invoke($"{folder} is {name}: reading only {string.Join(" and ", finished.Where(Has))}");
            return [.. finished.Where(Has).Select(part => Path.Combine(folder, part))];
        }

        return null;
    }

    /// <summary>GUM builds its trees from those in <c>_build</c>, and the Chinese Treebank comes in two encodings.</summary>
    private static bool IsRedundant(string folder) => Path.GetFileName(folder) switch
    {
        "_build" or "__MACOSX" => true,
        "gbk" => Directory.Exists(Path.Combine(Path.GetDirectoryName(folder)!, "utf8")),
        _ => false,
    };

    private static IEnumerable<string> Visible(string[] paths) =>
        paths.Where(path => !Path.GetFileName(path).StartsWith('.')).Order(StringComparer.Ordinal);

    private static string RealPath(string folder)
    {
        var info = new DirectoryInfo(Path.TrimEndingDirectorySeparator(Path.GetFullPath(folder)));
        return Path.TrimEndingDirectorySeparator((info.ResolveLinkTarget(returnFinalTarget: true) ?? info).FullName);
    }

    private static long Length(string file) =>
        (File.ResolveLinkTarget(file, returnFinalTarget: true) ?? new FileInfo(file)) is FileInfo { Exists: true } info
            ? info.Length
            : 0;

    private static string Stem(string file) => Path.GetFileNameWithoutExtension(TreeFiles.PlainName(file));

    private static string Tally(SortedDictionary<string, int> passed)
    {
        const int Shown = 6;
        var kinds = passed.OrderBy(pair => pair.Key.StartsWith('.')).ThenByDescending(pair => pair.Value).Take(Shown);
        return string.Join(", ", kinds.Select(pair => $"{pair.Key}: {pair.Value}")) + (passed.Count > Shown ? ", …" : "");
    }
}
