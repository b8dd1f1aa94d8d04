namespace CoDecode.Decoding;

/// <summary>Deals a batch's word evidence out to its sentences, in order.</summary>
internal struct EvidenceCursor(WordEvidence evidence, int stateWidth)
{
    private int _sentence, _row, _tag, _feature, _start, _end;

    public SentenceEvidence Take(int words)
    {
        var taken = new SentenceEvidence(
            Slice(evidence.Tags, _row, words, ref _tag),
            Slice(evidence.Features, _row, words, ref _feature),
            Slice(evidence.Starts, _row, words, ref _start),
            Slice(evidence.Ends, _row, words, ref _end),
            evidence.States.AsMemory(_row * stateWidth, words * stateWidth))
        {
            Abstains = Array.BinarySearch(evidence.Abstentions, _sentence++) >= 0,
        };
        _row += words;
        return taken;
    }

    private static SparseSlice Slice(SparseRows table, int row, int words, ref int entry)
    {
        var first = entry;
        foreach (var count in table.Counts.AsSpan(row, words))
        {
            entry += count;
        }

        return new SparseSlice(
            table.Counts.AsMemory(row, words), table.Ids.AsMemory(first..entry), table.Values.AsMemory(first..entry));
    }
}
