using System.Text;

namespace CoDecode.Treebanks;

/// <summary>How to read a treebank.</summary>
public sealed record TreebankOptions
{
    /// <summary>The dialect of every file; null to detect each file's own.</summary>
    public Dialect? Dialect { get; init; }

    /// <summary>Whether <c>NP-SBJ</c> stays as it is. Co-indices are removed either way.</summary>
    public bool KeepFunctionTags { get; init; }

    /// <summary>Whether the number in <c>np-1</c> names the head child, counted from 0, and is no co-index.</summary>
    public bool HeadIndices { get; init; }

    /// <summary>The encoding of files without a byte-order mark; null for Unicode.</summary>
    public Encoding? Encoding { get; init; }

    /// <summary>Is told what was read, in which dialect, and what was guessed or passed over.</summary>
    public Action<string>? Note { get; init; }

    /// <summary>Is given each malformed tree and unreadable file, and reading goes on. Without it the reader throws.</summary>
    public Action<BadInputException>? OnError { get; init; }
}
