namespace CoDecode.Treebanks;

/// <summary>Turns a raw tree into a clean one under a dialect's rules. Phrases that are left without words disappear.</summary>
internal sealed class TreeBuilder
{
    private readonly List<Token> _tokens = [];
    private readonly List<Constituent> _phrases = [];
    private readonly Stack<(int Phrase, int EndNode)> _open = new();

    private TreeBuilder()
    {
    }

    /// <summary>The word added last, if any.</summary>
    public Token? Last => _tokens.Count > 0 ? _tokens[^1] : null;

    /// <summary>The clean tree, or null if the brackets hold annotations only.</summary>
    /// <exception cref="BadInputException">The tree is malformed.</exception>
    public static Tree? Build(
        RawTree raw, string file, PennRules rules, Func<string, string> cleanLabel, bool headIndices = false)
    {
        if (raw.Fault is not null)
        {
            throw new BadInputException(file, raw.Line, raw.Fault);
        }

        var builder = new TreeBuilder();
        var annotated = false;
        var indices = headIndices ? new HeadIndexReader(raw.Nodes) : null;
        var wrappers = CountWrappers(raw.Nodes);
        for (var i = 0; i < raw.Nodes.Count;)
        {
            var node = raw.Nodes[i];
            builder.CloseBefore(i);
            if (rules.IsAnnotation(node))
            {
                annotated = true;
                i = node.End;
                continue;
            }

            try
            {
                var (phrases, words) = (builder._phrases.Count, builder._tokens.Count);
                builder.Visit(raw.Nodes, i, isWrapper: i < wrappers, rules, cleanLabel);
                indices?.Add(i, words, isPhrase: builder._phrases.Count > phrases, builder._tokens.Count > words);
                i++;
            }
            catch (FormatException error)
            {
                throw new BadInputException(file, node.Line, error.Message);
            }
        }

        builder.CloseBefore(raw.Nodes.Count);
        var marks = indices?.Resolve(builder._phrases);
        builder._phrases.RemoveAll(phrase => phrase.Start >= phrase.End);
        return annotated && builder._tokens.Count == 0
            ? null
            : new Tree([.. builder._tokens], [.. builder._phrases]) { MarkedHeads = marks };
    }

    public void Add(Token token) => _tokens.Add(token);

    public void ReplaceLast(Token token) => _tokens[^1] = token;

    /// <summary>The number of nodes at the top that only wrap the tree, as in <c>( (ROOT …) )</c> or BLLIP's <c>S1</c>.</summary>
    private static int CountWrappers(IReadOnlyList<RawNode> nodes)
    {
        var count = 0;
        while (count < nodes.Count && nodes[count] is { Text: null } node && node.End == nodes.Count && node.Parent == count - 1
            && (RawTree.IsRootLabel(node.Label) || node.Label == "S1"))
        {
            count++;
        }

        return count;
    }

    private void Visit(IReadOnlyList<RawNode> nodes, int index, bool isWrapper, PennRules rules, Func<string, string> cleanLabel)
    {
        var node = nodes[index];
        if (isWrapper)
        {
            return;
        }

        if (node.Label.Length == 0)
        {
            throw new FormatException("a bracket has no label; in a word, write brackets as -LRB- and -RRB-");
        }

        if (node.Text is not null)
        {
            for (var child = index + 1; child < node.End; child = nodes[child].End)
            {
                if (!rules.IsAnnotation(nodes[child]))
                {
                    throw new FormatException($"'{Excerpt.Of(node.Text)}' stands beside a phrase; a word needs a tag of its own");
                }
            }

            rules.AddWords(node.Label, node.Text, this);
        }
        else if (node.End == index + 1 && !rules.AllowsEmptyPhrases)
        {
            throw new FormatException($"'({Excerpt.Of(node.Label)})' lacks a tag or a word");
        }
        else
        {
            _open.Push((_phrases.Count, node.End));
            _phrases.Add(new Constituent(cleanLabel(node.Label), _tokens.Count, _tokens.Count));
        }
    }

    private void CloseBefore(int node)
    {
        while (_open.TryPeek(out var top) && top.EndNode <= node)
        {
            _phrases[top.Phrase] = _phrases[top.Phrase] with { End = _tokens.Count };
            _open.Pop();
        }
    }
}
