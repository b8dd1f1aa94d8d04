using CoDecode.Treebanks;

namespace CoDecode.Dependencies.Transitions;

[Flags]
internal enum PathMarks
{
    None = 0,

    /// <summary>The word hangs from an ancestor of its real head.</summary>
    Lifted = 1,

    /// <summary>The way down to the real head of a lifted word leads through this word.</summary>
    OnPath = 2,
}

/// <summary>An arc of a projective tree. Words count from 1, as in <see cref="Arc"/>.</summary>
internal readonly record struct MarkedArc(int Head, string Relation, PathMarks Marks);

/// <summary>The PATH encoding of crossing arcs (Nivre and Nilsson, 2005).</summary>
internal static class PseudoProjective
{
    /// <summary>Lifts the shortest crossing arc until none is left. Further roots become dependents of the first.</summary>
    public static MarkedArc[] Encode(IReadOnlyList<Arc> tree)
    {
        var root = tree.TakeWhile(arc => arc.Head != 0).Count() + 1;
        MarkedArc[] arcs =
            [.. tree.Select((arc, i) => new MarkedArc(arc.Head == 0 && i + 1 != root ? root : arc.Head, arc.Relation, 0))];
        while (ShortestCrossing(arcs) is >= 0 and var word)
        {
            ref var passed = ref arcs[arcs[word].Head - 1];
            passed = passed with { Marks = passed.Marks | PathMarks.OnPath };
            arcs[word] = arcs[word] with { Head = passed.Head, Marks = arcs[word].Marks | PathMarks.Lifted };
        }

        return arcs;
    }

    /// <summary>Lowers each lifted word to the nearest end of a marked path. A word with no such path stays.</summary>
    public static Arc[] Decode(MarkedArc[] marked)
    {
        var arcs = Unmarked(marked);
        for (var word = 0; word < arcs.Length; word++)
        {
            if ((marked[word].Marks & PathMarks.Lifted) != 0 && arcs[word].Head != 0)
            {
                arcs[word] = arcs[word] with { Head = EndOfPath(marked, arcs, word) };
            }
        }

        return arcs;
    }

    public static Arc[] Unmarked(MarkedArc[] marked) => Array.ConvertAll(marked, arc => new Arc(arc.Head, arc.Relation));

    /// <summary>The same tree over the words in reverse order.</summary>
    public static MarkedArc[] Mirror(MarkedArc[] arcs) =>
        [.. Enumerable.Reverse(arcs).Select(arc => arc with { Head = arc.Head == 0 ? 0 : arcs.Length + 1 - arc.Head })];

    /// <summary>The search never enters the lifted word's own subtree, so no cycle can arise.</summary>
    private static int EndOfPath(MarkedArc[] marked, Arc[] arcs, int lifted)
    {
        List<int> reached = [arcs[lifted].Head];
        for (var next = 0; ; next++)
        {
            var before = reached.Count;
            for (var word = 0; word < arcs.Length; word++)
            {
                if (word != lifted && arcs[word].Head == reached[next] && (marked[word].Marks & PathMarks.OnPath) != 0)
                {
                    reached.Add(word + 1);
                }
            }

            if (reached.Count == before)
            {
                return reached[next];
            }
        }
    }

    private static int ShortestCrossing(MarkedArc[] arcs)
    {
        var (found, shortest) = (-1, int.MaxValue);
        for (var word = 1; word <= arcs.Length; word++)
        {
            var head = arcs[word - 1].Head;
            var (start, end) = (Math.Min(word, head), Math.Max(word, head));
            for (var between = start + 1; head != 0 && between < end && end - start < shortest; between++)
            {
                var above = between;
                while (above != 0 && above != head)
                {
                    above = arcs[above - 1].Head;
                }

                if (above == 0)
                {
                    (found, shortest) = (word - 1, end - start);
                }
            }
        }

        return found;
    }
}
