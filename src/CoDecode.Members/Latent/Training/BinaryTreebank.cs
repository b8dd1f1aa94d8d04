using CoDecode.Decoding;
using CoDecode.Members.Latent.Words;
using CoDecode.Members.Network;
using CoDecode.Treebanks;
using static CoDecode.Members.Latent.Backbone;

namespace CoDecode.Members.Latent.Training;

/// <summary>A node of a binarised tree. Its children are earlier nodes of its batch.</summary>
/// <param name="Symbol">Its unsplit symbol.</param>
/// <param name="Emission">
/// What its state explains besides its children: a word, a class of rare words, or a phrase's function tag. Function tags
/// guide the splits in training, and sum out in parsing.
/// </param>
/// <param name="Rule">None for a word.</param>
/// <param name="Left">The first child, or a word's entry in the lexicon.</param>
/// <param name="Right">None unless the rule is binary.</param>
internal readonly record struct Node(int Symbol, int Emission, int Rule, int Left, int Right);

/// <summary>Trees whose inside and outside scores are held at once.</summary>
/// <param name="Nodes">Children come first, so a tree ends with its root.</param>
/// <param name="Trees">The nodes of each tree.</param>
/// <param name="Uses">The nodes of each rule that occurs, the commonest rule first.</param>
internal sealed record TreeBatch(Node[] Nodes, Range[] Trees, int[][] Uses);

/// <summary>A treebank as derivations of its X-bar grammar.</summary>
internal sealed class BinaryTreebank
{
    private const int BatchNodes = 16_000;

    private readonly LexiconBuilder _words;
    private readonly ChainIndex _chains;
    private readonly Dictionary<string, int> _labels;
    private readonly Dictionary<(int Label, bool Unfinished), int> _symbols = new() { [(None, false)] = Root };
    private readonly Dictionary<Rule, int> _rules = [];
    private readonly Dictionary<(int Symbol, int Entry, string Function), int> _emissions = [];
    private readonly List<Node> _nodes = [];

    public BinaryTreebank(IReadOnlyList<Tree> trees, IReadOnlyList<Tree> withFunctionTags, LabelSet labels, LexiconBuilder words)
    {
        (_words, _chains) = (words, new ChainIndex(labels));
        _labels = labels.Names.Index().ToDictionary(name => name.Item, name => name.Index);
        foreach (var key in Enumerable.Range(0, labels.Names.Count).Select(label => (label, false))
            .Concat(Enumerable.Range(None, labels.Names.Count + 1).Select(label => (label, true))))
        {
            _symbols[key] = _symbols.Count;
        }

        if (_symbols.Count + words.Lexicon.Preterminals.Length > MaxSymbols)
        {
            throw new BadInputException($"The treebank has too many labels and tags: a grammar takes {MaxSymbols:N0} symbols.");
        }

        List<Range> ranges = [];
        for (var index = 0; index < trees.Count; index++)
        {
            var first = _nodes.Count;
            Add(trees[index], withFunctionTags[index]);
            ranges.Add(first.._nodes.Count);
            if (_nodes.Count >= BatchNodes || index == trees.Count - 1)
            {
                var uses = Enumerable.Range(0, _nodes.Count).Where(node => _nodes[node].Rule != None)
                    .GroupBy(node => _nodes[node].Rule).Select(nodes => nodes.ToArray()).OrderByDescending(nodes => nodes.Length);
                Batches.Add(new TreeBatch([.. _nodes], [.. ranges], [.. uses]));
                _nodes.Clear();
                ranges.Clear();
            }
        }

        int[] phraseLabels = [.. InOrder(_symbols).Select(symbol => symbol.Unfinished ? None : symbol.Label)];
        Backbone = new Backbone(labels, phraseLabels, words.Lexicon.Preterminals.Length, [.. InOrder(_rules)]);
        EmissionSymbols = [.. InOrder(_emissions).Select(emission => emission.Symbol)];
    }

    public Backbone Backbone { get; }

    public int[] EmissionSymbols { get; }

    public List<TreeBatch> Batches { get; } = [];

    private static IEnumerable<T> InOrder<T>(Dictionary<T, int> ids)
        where T : notnull => ids.OrderBy(pair => pair.Value).Select(pair => pair.Key);

    private static int IdOf<T>(Dictionary<T, int> ids, T key)
        where T : notnull => ids.TryGetValue(key, out var id) ? id : ids[key] = ids.Count;

    /// <summary>
    /// Builds from the last word to the first, so the stack holds a phrase's children when its first word is reached.
    /// </summary>
    private void Add(Tree tree, Tree withFunctionTags)
    {
        var built = new Stack<(int Node, int End)>();
        Constituent[] phrases = [new(Tree.RootLabel, 0, tree.Tokens.Count), .. tree.Constituents];
        int LabelAt(int phrase) => phrase == 0 ? None : _labels[phrases[phrase].Label];
        string FunctionAt(int phrase) => phrase == 0 ? "" : withFunctionTags.Constituents[phrase - 1].Label;
        var inner = phrases.Length - 1;
        for (var word = tree.Tokens.Count - 1; word >= 0; word--)
        {
            built.Push((AddWord(tree.Tokens[word]), word + 1));
            if (inner < 0 || phrases[inner].Start != word || phrases[inner].End != word + 1)
            {
                AddIdentity(built.Peek().Node, None);
            }

            for (int outer; inner >= 0 && phrases[inner].Start == word; inner = outer - 1)
            {
                var end = phrases[inner].End;
                for (outer = inner; outer > 0 && phrases[outer - 1].Start == word && phrases[outer - 1].End == end;)
                {
                    outer--;
                }

                List<int> children = [];
                while (built.TryPeek(out var child) && child.End <= end)
                {
                    children.Add(built.Pop().Node);
                }

                var node = children.Count == 1 ? children[0] : Binarise(children, LabelAt(inner), FunctionAt(inner));
                var chain = _chains.Find(phrases[Math.Max(outer, 1)..(inner + 1)].Select(phrase => phrase.Label));
                if (outer == inner && children.Count > 1)
                {
                    AddIdentity(node, chain);
                }
                else
                {
                    var rule = new Rule(_symbols[(LabelAt(outer), false)], _nodes[node].Symbol, None, chain);
                    node = AddPhrase(rule, FunctionAt(outer), node, None);
                }

                built.Push((node, end));
            }
        }
    }

    private int Binarise(List<int> children, int label, string function)
    {
        var node = children[0];
        for (var next = 1; next < children.Count; next++)
        {
            var unfinished = next < children.Count - 1;
            var rule = new Rule(_symbols[(label, unfinished)], _nodes[node].Symbol, _nodes[children[next]].Symbol);
            node = AddPhrase(rule, function, node, children[next]);
            if (unfinished)
            {
                AddIdentity(node, None);
            }
        }

        return node;
    }

    private int AddWord(Token token)
    {
        var entry = _words.EntryOf(token);
        var symbol = _symbols.Count + _words.Lexicon.Entries[entry].Preterminal;
        _nodes.Add(new Node(symbol, IdOf(_emissions, (symbol, _words.StandIn(entry), "")), None, entry, None));
        return _nodes.Count - 1;
    }

    private int AddPhrase(Rule rule, string function, int left, int right)
    {
        _nodes.Add(new Node(rule.Parent, IdOf(_emissions, (rule.Parent, None, function)), IdOf(_rules, rule), left, right));
        return _nodes.Count - 1;
    }

    private void AddIdentity(int node, int chain) =>
        IdOf(_rules, new Rule(_nodes[node].Symbol, _nodes[node].Symbol, None, chain));
}
