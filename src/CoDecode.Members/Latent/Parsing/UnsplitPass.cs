using System.Runtime.CompilerServices;
using CoDecode.Decoding;
using CoDecode.Members.Latent.Words;
using static CoDecode.Members.Latent.Backbone;

namespace CoDecode.Members.Latent.Parsing;

/// <summary>
/// The first pass. After the inside scores, posteriors flow down from the root along the likely rules only, so that the outside
/// pass never visits most of the chart.
/// </summary>
internal sealed class UnsplitPass(UnsplitRules rules, RuleGraph graph)
{
    /// <summary>Bounds time and memory: the threshold rises tenfold whenever the graph has grown by so many arcs.</summary>
    private const int ArcBudget = 1_000_000;

    private readonly UnsplitChart _chart = new(rules);
    private readonly Backbone _backbone = rules.Backbone;
    private readonly HashSet<int> _goals = [];

    // Both are laid out like the chart's scores.
    private float[] _posteriors = [];
    private int[] _items = [];
    private float _threshold;

    /// <summary>
    /// Fills the graph, and says whether the sentence has a tree. If not, the graph is empty or holds fragments.
    /// </summary>
    public bool Run(WordReadings readings, int words, ConstraintSet? constraints, float threshold, bool orFragments)
    {
        graph.Clear();
        _goals.Clear();
        _chart.Fill(readings, words, constraints);
        var root = _chart[0, words].Upper + Root;
        var isWhole = _chart.Scores[root] > 0;
        if (isWhole)
        {
            _goals.Add(root);
        }
        else if (orFragments)
        {
            ChooseFragments();
        }

        if (_goals.Count > 0)
        {
            Descend(threshold);
        }

        return isWhole;
    }

    /// <summary>From left to right, the likeliest of the longest phrases.</summary>
    private void ChooseFragments()
    {
        for (int start = 0, end; start < _chart.Words; start = Math.Max(end, start + 1))
        {
            for (end = _chart.Words; end > start; end--)
            {
                var upper = _chart[start, end].Upper;
                var best = Enumerable.Range(upper, _backbone.Phrases).Where(at => _backbone.LabelOf(at - upper) != None)
                    .DefaultIfEmpty(None).MaxBy(at => at == None ? 0 : _chart.Scores[at]);
                if (best != None && _chart.Scores[best] > 0)
                {
                    _goals.Add(best);
                    break;
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Descend(float threshold)
    {
        if (_posteriors.Length < _chart.Size)
        {
            (_posteriors, _items) = (new float[_chart.Size], new int[_chart.Size]);
        }

        Array.Clear(_posteriors, 0, _chart.Size);
        foreach (var goal in _goals)
        {
            _posteriors[goal] = 1;
        }

        for (var length = _chart.Words; length > 0; length--)
        {
            for (var start = 0; start + length <= _chart.Words; start++)
            {
                _threshold = graph.Arcs.Length < ArcBudget ? threshold : threshold * MathF.Pow(10, graph.Arcs.Length / ArcBudget);
                Expand(start, start + length);
            }
        }

        foreach (ref var arc in graph.Arcs)
        {
            (arc.Left, arc.Right) = (_items[arc.Left], arc.Right == None ? None : _items[arc.Right]);
        }

        graph.Prune(0);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Expand(int start, int end)
    {
        var (cell, symbols) = (_chart[start, end], end - start == 1 ? _backbone.Symbols : _backbone.Phrases);
        var (scores, posteriors) = (_chart.Scores, _posteriors);
        for (var symbol = 0; symbol < symbols; symbol++)
        {
            if (posteriors[cell.Upper + symbol] > 0)
            {
                var (first, outside) = (graph.Arcs.Length, (double)posteriors[cell.Upper + symbol] / scores[cell.Upper + symbol]);
                foreach (ref readonly var rule in rules.UnaryByParent[symbol].AsSpan())
                {
                    if (rule.Left < symbols && (float)(outside * rule.Weight * scores[cell.Lower + rule.Left]) is var posterior
                        && posterior > _threshold && _chart.Allows(start, end, rule.Id))
                    {
                        graph.Add(new RuleGraph.Arc(rule.Id, cell.Lower + rule.Left, None, posterior));
                        posteriors[cell.Lower + rule.Left] += posterior;
                    }
                }

                var isGoal = _goals.Contains(cell.Upper + symbol);
                AddItem(cell.Upper + symbol, new(start, end, symbol, first, graph.Arcs.Length, IsWord: false, isGoal));
            }
        }

        int? pairExponent = null;
        for (var symbol = 0; symbol < symbols; symbol++)
        {
            if (posteriors[cell.Lower + symbol] > 0)
            {
                var first = graph.Arcs.Length;
                if (end - start > 1)
                {
                    AddBinaryArcs(start, end, symbol, pairExponent ??= _chart.SumPairs(start, end));
                }

                AddItem(cell.Lower + symbol, new(start, end, symbol, first, graph.Arcs.Length, IsWord: end - start == 1, false));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddBinaryArcs(int start, int end, int symbol, int pairExponent)
    {
        var (cell, scores, pairs) = (_chart[start, end], _chart.Scores, _chart.Pairs);
        var outside = (double)_posteriors[cell.Lower + symbol] / scores[cell.Lower + symbol]
            * StateKernels.PowerOfTwo(pairExponent - cell.Exponent);
        foreach (ref readonly var rule in rules.PhrasalByParent[symbol].AsSpan())
        {
            if (outside * rule.Weight * pairs.Sums[(rule.Left * pairs.Stride) + rule.Right] > _threshold)
            {
                foreach (ref readonly var split in pairs.Splits)
                {
                    AddArc(rule, split, outside, scores);
                }
            }
        }

        SymbolPairs.Split At(int split) =>
            new(_chart[start, split].Upper, _chart[split, end].Upper, _chart.ScaleOf(start, split, end, pairExponent));
        var (first, last, phrases) = (At(start + 1), At(end - 1), _backbone.Phrases);
        foreach (ref readonly var rule in rules.LexicalByParent[symbol].AsSpan())
        {
            if (rule.Left < phrases || rule.Right < phrases || end - start == 2)
            {
                AddArc(rule, rule.Left < phrases ? last : first, outside, scores);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddArc(in UnsplitRules.Weighted rule, SymbolPairs.Split split, double outside, float[] scores)
    {
        var (left, right) = (split.Left + rule.Left, split.Right + rule.Right);
        var posterior = (float)(outside * rule.Weight * split.Scale * scores[left] * scores[right]);
        if (posterior > _threshold)
        {
            graph.Add(new RuleGraph.Arc(rule.Id, left, right, posterior));
            _posteriors[left] += posterior;
            _posteriors[right] += posterior;
        }
    }

    private void AddItem(int place, RuleGraph.Item item)
    {
        _items[place] = graph.Items.Length;
        graph.Add(item);
    }
}
