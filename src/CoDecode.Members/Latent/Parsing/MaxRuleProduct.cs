using System.Runtime.CompilerServices;
using CoDecode.Decoding;
using static CoDecode.Members.Latent.Backbone;

namespace CoDecode.Members.Latent.Parsing;

/// <summary>
/// Writes the hypergraph. An arc's score is the log posterior of its anchored rule, summed over the grammars (Petrov 2010). Its
/// weight is its log share of its item's mean posterior, so the forest's posteriors are the mean of the grammars'.
/// </summary>
internal sealed class MaxRuleProduct(LatentGrammar grammar, RuleGraph rules)
{
    private const float LeastPosterior = 1e-20f;

    private readonly Backbone _backbone = grammar.Backbone;
    private readonly List<int> _children = [];
    private (float Logs, float Sum)[] _posteriors = [];
    private int[] _written = [];

    public void Reset()
    {
        _posteriors = _posteriors.Length < rules.Arcs.Length ? new (float, float)[2 * rules.Arcs.Length] : _posteriors;
        _written = _written.Length < rules.Items.Length ? new int[2 * rules.Items.Length] : _written;
        Array.Clear(_posteriors, 0, rules.Arcs.Length);
    }

    /// <summary>Takes the posteriors that one grammar has left on the arcs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddPosteriors()
    {
        var arcs = rules.Arcs;
        foreach (ref var item in rules.Items)
        {
            for (var arc = item.FirstArc; item.IsLive && arc < item.EndArc; arc++)
            {
                var posterior = arcs[arc].Posterior > LeastPosterior ? Math.Min(arcs[arc].Posterior, 1) : LeastPosterior;
                _posteriors[arc].Logs += MathF.Log(posterior);
                _posteriors[arc].Sum += posterior;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Write(Hypergraph graph, bool isWhole)
    {
        var items = rules.Items;
        for (var id = items.Length - 1; id >= 0; id--)
        {
            var item = items[id];
            if (!item.IsLive)
            {
                continue;
            }

            _written[id] = item.IsWord
                ? graph.AddWord(item.Start, grammar.Lexicon.Preterminals[item.Symbol - _backbone.Phrases].Tag, default)
                : rules.Arcs[item.FirstArc].Right == None ? WriteUpper(graph, item)
                : WriteLower(graph, item);
            if (item.IsGoal && isWhole)
            {
                graph.AddRoot(_written[id], default);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int WriteLower(Hypergraph graph, in RuleGraph.Item item)
    {
        var (written, total) = (graph.AddItem(item.Start, item.End, _backbone.LabelOf(item.Symbol)), TotalOf(item));
        for (var arc = item.FirstArc; arc < item.EndArc; arc++)
        {
            graph.AddBinary(written, _written[rules.Arcs[arc].Left], _written[rules.Arcs[arc].Right], TermOf(arc, total));
        }

        return written;
    }

    /// <summary>Each unary rule spells out its chain, and an item without a label unites them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int WriteUpper(Hypergraph graph, in RuleGraph.Item item)
    {
        _children.Clear();
        foreach (var arc in rules.Arcs[item.FirstArc..item.EndArc])
        {
            var child = _written[arc.Left];
            var labels = _backbone.LabelsAdded(arc.Rule);
            for (var at = labels.Length - 1; at >= 0; at--)
            {
                var phrase = graph.AddItem(item.Start, item.End, labels[at]);
                graph.AddUnary(phrase, child, default);
                child = phrase;
            }

            _children.Add(child);
        }

        var (written, total) = (graph.AddItem(item.Start, item.End), TotalOf(item));
        for (var arc = item.FirstArc; arc < item.EndArc; arc++)
        {
            graph.AddUnary(written, _children[arc - item.FirstArc], TermOf(arc, total));
        }

        return written;
    }

    private float TotalOf(in RuleGraph.Item item)
    {
        var total = 0f;
        for (var arc = item.FirstArc; arc < item.EndArc; arc++)
        {
            total += _posteriors[arc].Sum;
        }

        return total;
    }

    private Term TermOf(int arc, float total) => new(_posteriors[arc].Logs, MathF.Log(_posteriors[arc].Sum / total));
}
