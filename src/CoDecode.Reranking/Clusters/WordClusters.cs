using System.Globalization;
using System.Runtime.InteropServices;
using System.Text;
using CoDecode.Treebanks;

namespace CoDecode.Reranking.Clusters;

/// <summary>Words with their places in a binary tree of clusters. Thread-safe.</summary>
public sealed class WordClusters
{
    private readonly ClusterEntry[] _entries;
    private readonly Dictionary<string, int> _indexOf;

    /// <summary>Where a word is listed twice, the greater count decides its path, and then the earlier entry.</summary>
    public WordClusters(IEnumerable<ClusterEntry> entries)
    {
        _entries = [.. entries];
        _indexOf = new Dictionary<string, int>(_entries.Length);
        for (var i = 0; i < _entries.Length; i++)
        {
            ref var index = ref CollectionsMarshal.GetValueRefOrAddDefault(_indexOf, KeyOf(_entries[i].Word), out var listed);
            index = listed && _entries[index].Count >= _entries[i].Count ? index : i;
            MaxDepth = Math.Max(MaxDepth, _entries[i].Path.Length);
        }
    }

    public IReadOnlyList<ClusterEntry> Entries => _entries;

    /// <summary>The number of entries.</summary>
    public int Count => _entries.Length;

    /// <summary>The length of the longest path.</summary>
    public int MaxDepth { get; }

    /// <summary>Reads a paths file, or standard input for <c>-</c>.</summary>
    /// <exception cref="BadInputException">The file is missing or empty, or a line is not an entry.</exception>
    public static WordClusters Load(string path, Encoding? encoding = null, Action<string>? note = null)
    {
        using var reader = TextInput.Open(path, encoding, note);
        return new WordClusters(new PathsReader(TextInput.NameOf(path), note).Read(reader));
    }

    /// <summary>The path of the word as it is, or else of its lower case, or else null.</summary>
    public string? PathOf(string word)
    {
        var key = KeyOf(word);
        return _indexOf.TryGetValue(key, out var index) || _indexOf.TryGetValue(key.ToLowerInvariant(), out index)
            ? _entries[index].Path
            : null;
    }

    /// <summary>Writes a paths file. An unknown count is left out.</summary>
    public void Write(TextWriter writer)
    {
        foreach (var (word, path, count) in _entries)
        {
            var field = word.Length == 0 || word.AsSpan().ContainsAny('\t', '\r', '\n') ? Escaping.Escape(word) : word;
            writer.Write($"{path}\t{field}");
            writer.Write(count > 0 ? string.Create(CultureInfo.InvariantCulture, $"\t{count}\n") : "\n");
        }
    }

    /// <summary>What all spellings of a word share: plain brackets, and <c>_</c> for a space as in a line of tokens.</summary>
    internal static string KeyOf(string word) =>
        word is ['-', 'l' or 'r', 'r' or 's' or 'c', 'b', '-']
            ? Escaping.Unescape(word.ToUpperInvariant()) // Text that was lower-cased after it was escaped.
            : Escaping.Unescape(Escaping.Escape(word));
}
