namespace CoDecode.Reranking.Features;

/// <summary>A phrase or a tagged word of a <see cref="CandidateTree"/>, which reuses its nodes for the next tree.</summary>
internal sealed class Node
{
    public Symbol Symbol { get; private set; } = null!;

    public Key Label { get; private set; }

    public int Start { get; private set; }

    public int End { get; private set; }

    /// <summary>Null at the root.</summary>
    public Node? Parent { get; private set; }

    /// <summary>Its place among its parent's children.</summary>
    public int Place { get; private set; }

    public List<Node> Children { get; } = [];

    /// <summary>The label with those of the children.</summary>
    public Key Rule { get; private set; }

    /// <summary>The head child; a word is its own.</summary>
    public Node Head { get; private set; } = null!;

    /// <summary>The tagged word at the end of the path of heads.</summary>
    public Node Anchor { get; private set; } = null!;

    /// <summary>The same, but passing from a one-word head to what follows it, as from a preposition to its noun.</summary>
    public Node Content { get; private set; } = null!;

    public bool IsWord => Children.Count == 0;

    public int Length => End - Start;

    /// <summary>The label with the span.</summary>
    public Key Identity => Label + Start + End;

    public Key ParentLabel => Parent?.Label ?? Key.None;

    /// <summary>The label of a child, or none for a place off either end.</summary>
    public Key LabelAt(int place) => (uint)place < (uint)Children.Count ? Children[place].Label : Key.None;

    public Node Reset(Symbol symbol, int start, int end, Node? parent)
    {
        (Symbol, Label, Rule, Start, End, Parent) = (symbol, symbol.Key, symbol.Key, start, end, parent);
        (Head, Anchor, Content, Place) = (this, this, this, parent?.Children.Count ?? 0);
        Children.Clear();
        parent?.Children.Add(this);
        return this;
    }

    /// <summary>Finds the heads of a phrase whose children have theirs.</summary>
    public void Finish(HeadCache heads)
    {
        foreach (var child in Children)
        {
            Rule += child.Label;
        }

        Head = Children[Children.Count == 1 ? 0 : heads.HeadOf(this)];
        var next = Head.Length == 1 && Head.Place + 1 < Children.Count ? Children[Head.Place + 1] : null;
        (Anchor, Content) = (Head.Anchor, next is { IsWord: false } ? next.Content : Head.Content);
    }
}
