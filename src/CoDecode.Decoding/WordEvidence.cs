namespace CoDecode.Decoding;

/// <summary>Sparse rows, packed: row <c>r</c> holds the next <c>Counts[r]</c> entries of the ids and the values.</summary>
public sealed record SparseRows(int[] Counts, int[] Ids, float[] Values);

/// <summary>What travels with the length-1 caches. Each table has one row per word.</summary>
/// <param name="Tags">Probabilities of the likely <see cref="MemberInfo.Tags"/>.</param>
/// <param name="Features">Probabilities of the likely <see cref="MemberInfo.Features"/>.</param>
/// <param name="Starts">The expected number of constituents that start at the word, by <see cref="LabelSet.Names"/>.</param>
/// <param name="Ends">The same for constituents that end at the word.</param>
public sealed record WordEvidence(SparseRows Tags, SparseRows Features, SparseRows Starts, SparseRows Ends)
{
    /// <summary>
    /// The member's own representation of each word in context: <see cref="MemberInfo.StateWidth"/> signed bytes.
    /// </summary>
    public byte[] States { get; init; } = [];

    /// <summary>The sentences that the member has no opinion on, as increasing indices among those covered.</summary>
    public int[] Abstentions { get; init; } = [];

    /// <summary>Evidence that says nothing.</summary>
    public static WordEvidence None(int words)
    {
        var empty = new SparseRows(new int[words], [], []);
        return new WordEvidence(empty, empty, empty, empty);
    }
}
