namespace CoDecode.Dependencies.Transitions;

internal readonly record struct ParserAction(Move Move, int Label);

/// <summary>Finds the actions that build a projective tree with one root. It reduces as early as it can.</summary>
internal static class Oracle
{
    public static ParserAction[] Derive(MarkedArc[] arcs, ArcLabels labels)
    {
        var missing = new int[arcs.Length + 1];
        Array.ForEach(arcs, arc => missing[arc.Head]++);
        List<ParserAction> actions = [];
        List<int> stack = [];
        for (var word = 1; word <= arcs.Length; word++)
        {
            actions.Add(new(Move.Shift, 0));
            stack.Add(word);
            while (stack is [.., var second, var top])
            {
                var (move, dependent, head) =
                    arcs[second - 1].Head == top ? (Move.LeftArc, second, top) : (Move.RightArc, top, second);
                if (arcs[dependent - 1].Head != head || missing[dependent] > 0)
                {
                    break;
                }

                actions.Add(new(move, labels.Find(arcs[dependent - 1])));
                missing[head]--;
                stack.RemoveAt(stack.Count - 1);
                stack[^1] = head;
            }
        }

        return [.. actions, new(Move.Root, labels.Find(arcs[stack.Single() - 1]))];
    }
}
