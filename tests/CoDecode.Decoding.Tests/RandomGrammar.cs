using CoDecode.Treebanks;

namespace CoDecode.Decoding.Tests;

/// <summary>A member with a random, ambiguous hypergraph for each sentence, and the plain listing of its derivations.</summary>
internal sealed class RandomGrammar(int seed) : IMember
{
    public MemberInfo Info { get; } = new FixedMember($"g{seed}").Info;

    public float Beam { get; init; } = 500;

    /// <summary>Stands in for the random hypergraphs.</summary>
    public Hypergraph? Fixed { get; init; }

    public FirstPass[] Analyse(IReadOnlyList<Sentence> batch) => [.. batch.Select(sentence =>
    {
        var constraints = ConstraintSet.Of(sentence, Info.Labels);
        var pass = new ForestBuilder(Info.Labels).Build(Fixed ?? Graph(sentence.Words.Count), Beam, constraints);
        Token[] tokens = [.. sentence.Words.Select(word => new Token(word, "T"))];
        return new FirstPass(tokens, pass?.Candidates ?? [], WordEvidence.None(tokens.Length)) { Forest = pass?.Forest };
    })];

    /// <summary>Each cell has items built from two children, and over them items built from one.</summary>
    public Hypergraph Graph(int words)
    {
        var (random, graph) = (new Random(seed), new Hypergraph());
        var cells = new Dictionary<(int, int), List<int>>();
        Term AnyTerm() => new(-3 * random.NextSingle(), -3 * random.NextSingle());
        int Any(List<int> items) => items[random.Next(items.Count)];
        graph.Reset(words);
        for (var length = 1; length <= words; length++)
        {
            for (var (start, end) = (0, length); end <= words; start++, end++)
            {
                var cell = cells[(start, end)] = [];
                for (var i = 0; i < 2; i++)
                {
                    cell.Add(length == 1 ? graph.AddWord(start, i, AnyTerm()) : graph.AddItem(start, end, random.Next(-1, 2)));
                    for (var split = start + 1; split < end; split++)
                    {
                        graph.AddBinary(cell[^1], Any(cells[(start, split)]), Any(cells[(split, end)]), AnyTerm());
                    }
                }

                for (var i = 0; i < 2; i++)
                {
                    var item = graph.AddItem(start, end, random.Next(-1, 2));
                    graph.AddUnary(item, Any(cell), AnyTerm());
                    graph.AddUnary(item, Any(cell), AnyTerm());
                    cell.Add(item);
                }
            }
        }

        cells[(0, words)].ForEach(item => graph.AddRoot(item, AnyTerm()));
        return graph;
    }

    /// <summary>Every derivation whose chains the member has.</summary>
    public (Constituent[] Phrases, Term Term)[] Derivations(int words)
    {
        var graph = Graph(words);
        var (items, arcs, labels) = (graph.Items.ToArray(), graph.Arcs.ToArray(), Info.Labels);
        var known = labels.Chains.Select(chain => string.Concat(chain.Select(label => labels.Names[label]))).ToHashSet();
        return
        [
            .. graph.Roots.SelectMany(root => List(root.Item).Select(tree => (tree.Phrases, tree.Term + root.Term)))
                .Where(
                    tree => tree.Phrases.GroupBy(p => (p.Start, p.End), p => p.Label).All(c => known.Contains(string.Concat(c)))),
        ];

        (Constituent[] Phrases, Term Term)[] List(int id)
        {
            Constituent[] own = id < 0 || items[id].Label < 0
                ? []
                : [new(labels.Names[items[id].Label], items[id].Start, items[id].End)];
            return id < 0 ? [([], default)] :
            [
                .. from arc in arcs
                   where arc.Item == id
                   let rights = List(arc.Right)
                   from left in List(arc.Left)
                   from right in rights
                   select (own.Concat(left.Phrases).Concat(right.Phrases).ToArray(), arc.Term + left.Term + right.Term),
            ];
        }
    }
}
