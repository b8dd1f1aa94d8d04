namespace CoDecode.Reranking.Clusters;

/// <summary>A merger of two clusters, each named by the rank of its commonest word. The kept name is the lower.</summary>
internal readonly record struct Merge(int Kept, int Absorbed);

/// <summary>
/// The clustering of Brown et al. (1992) with the window of Liang (2005). Words enter a window of clusters, the commonest
/// first, and each entry beyond its size is followed by the merger that loses least mutual information between
/// neighbouring clusters. The clusters left at the end are merged in the same way into the tree that gives their paths.
/// </summary>
public static class BrownClustering
{
    public static WordClusters Learn(IEnumerable<IReadOnlyList<string>> sentences, BrownOptions options)
    {
        var counts = new BigramCounts();
        foreach (var sentence in sentences)
        {
            foreach (var word in sentence)
            {
                counts.Add(word);
            }

            counts.EndSentence();
        }

        return Learn(counts, options);
    }

    /// <summary>The entries are sorted by path, and within a cluster the commonest word is first.</summary>
    public static WordClusters Learn(BigramCounts counts, BrownOptions options)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(options.Clusters, 1);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(options.Clusters, BrownOptions.MaxClusters);
        ArgumentOutOfRangeException.ThrowIfLessThan(options.Threads, 1);

        var words = new RankedWords(counts, options.MinCount);
        var merges = FindMerges(words, options.Clusters, new Workers(options.Threads), options.Progress);
        var paths = FindPaths(merges, words.Count, options.Clusters);
        return new WordClusters(Enumerable.Range(1, words.Count)
            .Select(rank => new ClusterEntry(words.WordAt(rank), paths[rank], words.CountAt(rank)))
            .OrderBy(entry => entry.Path, StringComparer.Ordinal));
    }

    /// <summary>All mergers in order, until one cluster is left.</summary>
    internal static List<Merge> FindMerges(RankedWords words, int clusters, Workers workers, Action<int, int>? progress)
    {
        // One slot more for the boundary, and one for the word that has just entered.
        var slots = Math.Min(clusters, words.Count) + 2;
        var window = new MergeWindow(slots, new XLogX(words.BigramTotal), workers);
        var merges = new List<Merge>(words.Count);
        var (after, before, nameIn) = (new long[slots], new long[slots], new int[slots]);
        var (joined, slotOfName) = (new int[words.Count + 1], new int[words.Count + 1]);
        for (int rank = 1, slot = 1; rank <= words.Count; rank++)
        {
            (nameIn[slot], slotOfName[rank], joined[rank]) = (rank, slot, rank);
            Array.Clear(after);
            Array.Clear(before);
            foreach (var neighbour in words.NeighboursAt(rank))
            {
                (neighbour.Follows ? after : before)[slotOfName[NameOf(neighbour.Rank)]] += neighbour.Count;
            }

            window.Add(slot, words.CountAt(rank), after, before);
            slot = rank > clusters ? MergeBest() : slot + 1;
            progress?.Invoke(rank, words.Count);
        }

        while (merges.Count < words.Count - 1)
        {
            MergeBest();
        }

        return merges;

        int MergeBest()
        {
            var (kept, emptied) = window.MergeBest();
            var merge = new Merge(Math.Min(nameIn[kept], nameIn[emptied]), Math.Max(nameIn[kept], nameIn[emptied]));
            (joined[merge.Absorbed], slotOfName[merge.Kept], nameIn[kept]) = (merge.Kept, kept, merge.Kept);
            merges.Add(merge);
            return emptied;
        }

        // Union-find with path halving.
        int NameOf(int rank)
        {
            while (joined[rank] != rank)
            {
                rank = joined[rank] = joined[joined[rank]];
            }

            return rank;
        }
    }

    /// <summary>Undoes the mergers from the last. Those above the leaves add a bit: 0 for the commonest word's side.</summary>
    private static string[] FindPaths(List<Merge> merges, int words, int clusters)
    {
        var paths = new string[words + 1];
        var branchings = Math.Min(clusters, words) - 1;

        // A lone cluster has no branch above it, but a paths file needs a bit.
        Array.Fill(paths, branchings > 0 ? "" : "0");
        for (var undone = 0; undone < merges.Count; undone++)
        {
            var (kept, absorbed) = merges[^(undone + 1)];
            var path = paths[kept];
            (paths[kept], paths[absorbed]) = undone < branchings ? (path + '0', path + '1') : (path, path);
        }

        return paths;
    }
}
