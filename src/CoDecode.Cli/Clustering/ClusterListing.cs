using CoDecode.Reranking.Clusters;

namespace CoDecode.Cli.Clustering;

/// <summary>A line for each cluster: its path, how many words it has, and the commonest of them.</summary>
internal static class ClusterListing
{
    private const int WordsShown = 10;

    public static void Write(WordClusters clusters, int depth, TextWriter output)
    {
        var groups = clusters.Entries.GroupBy(entry => entry.Path[..Math.Min(depth, entry.Path.Length)])
            .OrderBy(group => group.Key, StringComparer.Ordinal).ToArray();
        var pathWidth = Math.Min(depth, clusters.MaxDepth);
        var sizeWidth = $"{groups.Max(group => group.Count())}".Length;
        foreach (var group in groups)
        {
            var words = group.OrderByDescending(entry => entry.Count).Take(WordsShown).Select(entry => entry.Word);
            var shown = string.Concat(string.Join(' ', words).Select(c => char.IsControl(c) ? '\uFFFD' : c));
            output.Write($"{group.Key.PadRight(pathWidth)}  {$"{group.Count()}".PadLeft(sizeWidth)}  {shown}\n");
        }
    }
}
