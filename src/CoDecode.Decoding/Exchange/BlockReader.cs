namespace CoDecode.Decoding;

/// <summary>Checks the shape of a peer's block and deals its hypotheses out to the sentences.</summary>
internal static class BlockReader
{
    public static void Read(CacheBlock block, int length, MemberInfo peer, int peerIndex, ReadOnlySpan<SentenceState> sentences)
    {
        if ((ShapeFault(block, length, sentences) ?? EvidenceFault(block, peer, sentences)) is { } fault)
        {
            throw new PeerProtocolException(peer.Name, $"at length {length}, {fault}");
        }

        var offset = 0;
        var evidence = length == 1 ? new EvidenceCursor(block.Evidence!, peer.StateWidth) : default;
        for (var index = 0; index < sentences.Length; index++)
        {
            var (chart, words) = (sentences[index].Peers[peerIndex], sentences[index].Chart.Words);
            if (length == 1)
            {
                chart.Reset(evidence.Take(words));
            }

            if (length <= words)
            {
                chart.Receive(block, offset, block.Counts[index]);
            }

            offset += block.Counts[index];
        }
    }

    private static string? ShapeFault(CacheBlock block, int length, ReadOnlySpan<SentenceState> sentences)
    {
        if (block.Length != length)
        {
            return $"the block is for length {block.Length}";
        }

        if (block.Counts.Length != sentences.Length)
        {
            return $"the block has {block.Counts.Length} counts for {sentences.Length} sentences";
        }

        var total = 0L;
        for (var index = 0; index < sentences.Length; index++)
        {
            var (count, words) = (block.Counts[index], sentences[index].Chart.Words);
            if (count < 0 || (count > 0 && words < length))
            {
                return $"the block has {count} hypotheses for a sentence of {words} words";
            }

            total += count;
        }

        ReadOnlySpan<int> sizes =
        [
            block.Starts.Length, block.Chains.Length, block.Baselines.Length,
            block.Posteriors.Length, block.Lefts.Length, block.Rights.Length,
        ];
        return total > int.MaxValue || sizes.ContainsAnyExcept((int)total)
            ? $"the arrays do not all hold the {total} hypotheses that the counts add up to"
            : null;
    }

    private static string? EvidenceFault(CacheBlock block, MemberInfo peer, ReadOnlySpan<SentenceState> sentences)
    {
        if (block.Length > 1)
        {
            return block.Evidence is null ? null : "the block has word evidence, which belongs to length 1";
        }

        if (block.Evidence is not { } evidence)
        {
            return "the word evidence is missing";
        }

        var words = 0;
        foreach (var sentence in sentences)
        {
            words += sentence.Chart.Words;
        }

        if (evidence.States.Length != (long)words * peer.StateWidth)
        {
            return $"the states have {evidence.States.Length} numbers for {words} words of {peer.StateWidth}";
        }

        var previous = -1;
        foreach (var sentence in evidence.Abstentions)
        {
            if (sentence <= previous || sentence >= sentences.Length)
            {
                return $"the abstention {sentence} is out of order or not one of the {sentences.Length} sentences";
            }

            previous = sentence;
        }

        return RowsFault("tag", evidence.Tags, words, peer.Tags.Count)
            ?? RowsFault("feature", evidence.Features, words, peer.Features.Count)
            ?? RowsFault("start", evidence.Starts, words, peer.Labels.Names.Count)
            ?? RowsFault("end", evidence.Ends, words, peer.Labels.Names.Count);
    }

    private static string? RowsFault(string table, SparseRows rows, int words, int ids)
    {
        if (rows.Counts.Length != words)
        {
            return $"the {table} evidence has {rows.Counts.Length} rows for {words} words";
        }

        var total = 0L;
        foreach (var count in rows.Counts)
        {
            if (count < 0)
            {
                return $"the {table} evidence has a row of {count} entries";
            }

            total += count;
        }

        if (rows.Ids.Length != total || rows.Values.Length != total)
        {
            return $"the {table} evidence does not hold the {total} entries that its counts add up to";
        }

        for (var index = 0; index < rows.Ids.Length; index++)
        {
            if (rows.Ids[index] < 0 || rows.Ids[index] >= ids)
            {
                return $"the {table} evidence has id {rows.Ids[index]}, but there are only {ids}";
            }

            if (!float.IsFinite(rows.Values[index]) || rows.Values[index] < 0)
            {
                return $"the {table} evidence has the value {rows.Values[index]}";
            }
        }

        return null;
    }
}
