namespace CoDecode.Decoding;

/// <summary>Salvages phrases from a hypergraph that has no whole tree.</summary>
internal static class Fragments
{
    /// <summary>No distribution stands behind a fragment, so it counts as only somewhat likelier than not.</summary>
    public const float Posterior = 0.6f;

    public static GrammarPass Find(Hypergraph graph, ArcMerits merits, ChainTrie trie)
    {
        var tags = new int[graph.Words];
        tags.AsSpan().Fill(Hypergraph.None);
        List<Candidate> candidates = [];
        var pending = new Stack<int>(Cover(graph, merits));
        while (pending.TryPop(out var id))
        {
            var labels = new Stack<int>();
            var arc = BestArc(id, merits);
            for (labels.Push(graph.Items[id].Label); arc.IsUnary; arc = BestArc(arc.Left, merits))
            {
                labels.Push(graph.Items[arc.Left].Label);
            }

            var item = graph.Items[arc.Item];
            if (LongestKnownChain(labels, trie) is >= 0 and var chain)
            {
                candidates.Add(new Candidate(item.Start, item.End, chain, Bracket.ScoreOf(Posterior), Posterior));
            }

            if (arc.Left == Hypergraph.None)
            {
                tags[item.Start] = item.Tag;
            }
            else
            {
                pending.Push(arc.Left);
                pending.Push(arc.Right);
            }
        }

        return new GrammarPass(null, [.. candidates.OrderBy(span => (span.End - span.Start, span.Start))], tags);
    }

    private static int LongestKnownChain(IEnumerable<int> innermostFirst, ChainTrie trie)
    {
        var (state, chain) = (ChainTrie.Empty, CacheBlock.NoChain);
        foreach (var label in innermostFirst)
        {
            state = trie.Next(state, label);
            chain = trie.ChainOf(state) is >= 0 and var known ? known : chain;
        }

        return chain;
    }

    private static Hypergraph.Arc BestArc(int item, ArcMerits merits) => merits.Arcs[merits.ArcsOf(item)].ToArray()
        .MaxBy(arc => (arc.Term + merits.InsideOf(arc.Left) + merits.InsideOf(arc.Right)).Score);

    /// <summary>A shortest path over the words, on which a word outside any phrase costs a little more than a phrase.</summary>
    private static List<int> Cover(Hypergraph graph, ArcMerits merits)
    {
        var items = graph.Items.ToArray();
        var phrasesByEnd = Enumerable.Range(0, items.Length)
            .Where(id => items[id].Label != Hypergraph.None && merits.InsideOf(id).IsPossible).ToLookup(id => items[id].End);
        var best = new (int Pieces, float Loss, int Item)[graph.Words + 1];
        for (var end = 1; end <= graph.Words; end++)
        {
            best[end] = (best[end - 1].Pieces + 3, best[end - 1].Loss, Hypergraph.None);
            foreach (var id in phrasesByEnd[end])
            {
                var before = best[items[id].Start];
                var path = (before.Pieces + 2, before.Loss - merits.InsideOf(id).Score, id);
                best[end] = path.CompareTo(best[end]) < 0 ? path : best[end];
            }
        }

        List<int> cover = [];
        for (var end = graph.Words; end > 0; end = best[end].Item == Hypergraph.None ? end - 1 : items[best[end].Item].Start)
        {
            cover.Add(best[end].Item);
        }

        return cover.FindAll(id => id != Hypergraph.None);
    }
}
