namespace CoDecode.Decoding;

/// <summary>Packs a batch's caches of one length. Blocks are never pooled, because peers may still be reading them.</summary>
internal static class BlockWriter
{
    public static CacheBlock Write(int length, ReadOnlySpan<SentenceState> sentences, FirstPass[] passes)
    {
        var counts = new int[sentences.Length];
        var total = 0;
        for (var index = 0; index < sentences.Length; index++)
        {
            total += counts[index] = Round(sentences[index].Chart, length).Length;
        }

        var block = new CacheBlock
        {
            Length = length,
            Counts = counts,
            Starts = GC.AllocateUninitializedArray<int>(total),
            Chains = GC.AllocateUninitializedArray<int>(total),
            Baselines = GC.AllocateUninitializedArray<float>(total),
            Posteriors = GC.AllocateUninitializedArray<float>(total),
            Lefts = GC.AllocateUninitializedArray<int>(total),
            Rights = GC.AllocateUninitializedArray<int>(total),
            Evidence = length == 1 ? Join(passes) : null,
        };
        var next = 0;
        foreach (var sentence in sentences)
        {
            var candidates = sentence.Chart.Candidates;
            foreach (ref readonly var hypothesis in Round(sentence.Chart, length))
            {
                block.Starts[next] = hypothesis.Start;
                block.Chains[next] = hypothesis.IsLabelled ? candidates[hypothesis.Candidate].Chain : CacheBlock.NoChain;
                block.Baselines[next] = hypothesis.Baseline;
                block.Posteriors[next] = hypothesis.IsLabelled ? candidates[hypothesis.Candidate].Posterior : 0;
                block.Lefts[next] = hypothesis.Left;
                block.Rights[next++] = hypothesis.Right;
            }
        }

        return block;
    }

    private static ReadOnlySpan<Hypothesis> Round(Chart chart, int length) => length <= chart.Words ? chart.RoundHypotheses : [];

    private static WordEvidence Join(FirstPass[] passes) => new(
        Join(Array.ConvertAll(passes, pass => pass.Evidence.Tags)),
        Join(Array.ConvertAll(passes, pass => pass.Evidence.Features)),
        Join(Array.ConvertAll(passes, pass => pass.Evidence.Starts)),
        Join(Array.ConvertAll(passes, pass => pass.Evidence.Ends)))
    {
        States = Join(passes, pass => pass.Evidence.States),
        Abstentions = [.. Enumerable.Range(0, passes.Length).Where(index => passes[index].Evidence.Abstentions.Length > 0)],
    };

    private static SparseRows Join(SparseRows[] tables) =>
        new(Join(tables, rows => rows.Counts), Join(tables, rows => rows.Ids), Join(tables, rows => rows.Values));

    private static T[] Join<TTable, T>(TTable[] tables, Func<TTable, T[]> column)
    {
        var parts = Array.ConvertAll(tables, column.Invoke);
        var joined = new T[parts.Sum(part => part.Length)];
        var next = 0;
        foreach (var part in parts)
        {
            part.CopyTo(joined, next);
            next += part.Length;
        }

        return joined;
    }
}
