namespace CoDecode.Treebanks;

/// <summary>A word's place in a dependency tree.</summary>
/// <param name="Head">The number of its head, counting words from 1; 0 for the root.</param>
/// <param name="Relation">Its relation to the head.</param>
public readonly record struct Arc(int Head, string Relation);

/// <summary>Dependency trees, as <see cref="Tree"/>s whose phrases are the words' subtrees.</summary>
public static class DependencyTrees
{
    /// <summary>Each subtree without a gap is a phrase, labelled by the relation of its top word.</summary>
    /// <exception cref="ArgumentException"><see cref="FindFault"/> finds a fault.</exception>
    public static Tree Create(IReadOnlyList<Token> tokens, IReadOnlyList<Arc> arcs)
    {
        var order = tokens.Count == arcs.Count ? DependentsFirst(arcs) : null;
        if (order?.Count != arcs.Count)
        {
            throw new ArgumentException("The arcs are no tree over the words.", nameof(arcs));
        }

        (int Start, int End, int Size)[] subtrees = [.. Enumerable.Range(0, arcs.Count).Select(word => (word, word + 1, 1))];
        var phrases = new List<Constituent>(arcs.Count);
        foreach (var word in order)
        {
            var (start, end, size) = subtrees[word];
            if (end - start == size)
            {
                phrases.Add(new Constituent(arcs[word].Relation, start, end));
            }

            if (arcs[word].Head > 0)
            {
                ref var above = ref subtrees[arcs[word].Head - 1];
                above = (Math.Min(above.Start, start), Math.Max(above.End, end), above.Size + size);
            }
        }

        phrases.Sort(static (one, other) => one.Start != other.Start ? one.Start - other.Start : other.End - one.End);
        return new Tree(tokens, phrases) { Arcs = arcs };
    }

    /// <summary>The first word, from 0, whose head is out of range or that is on a cycle. Several roots are no fault.</summary>
    public static (int Word, string Cause)? FindFault(IReadOnlyList<Arc> arcs)
    {
        for (var word = 0; word < arcs.Count; word++)
        {
            if (arcs[word].Head < 0 || arcs[word].Head > arcs.Count)
            {
                return (word, $"the head {arcs[word].Head} is not between 0 and {arcs.Count}");
            }
        }

        var order = DependentsFirst(arcs)!;
        return order.Count == arcs.Count
            ? null
            : (Enumerable.Range(0, arcs.Count).Except(order).First(), "the heads form a cycle");
    }

    /// <summary>Leaves out the words of cycles. Null if a head is out of range.</summary>
    private static List<int>? DependentsFirst(IReadOnlyList<Arc> arcs)
    {
        var waitingFor = new int[arcs.Count + 1];
        foreach (var arc in arcs)
        {
            if ((uint)arc.Head > arcs.Count)
            {
                return null;
            }

            waitingFor[arc.Head]++;
        }

        List<int> order = [.. Enumerable.Range(0, arcs.Count).Where(word => waitingFor[word + 1] == 0)];
        for (var next = 0; next < order.Count; next++)
        {
            if (arcs[order[next]].Head is > 0 and var head && --waitingFor[head] == 0)
            {
                order.Add(head - 1);
            }
        }

        return order;
    }
}
