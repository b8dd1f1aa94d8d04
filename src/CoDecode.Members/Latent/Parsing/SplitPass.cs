using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using CoDecode.Members.Latent.Words;
using static CoDecode.Members.Latent.Backbone;

namespace CoDecode.Members.Latent.Parsing;

/// <summary>
/// Inside-outside with a split grammar over the rules that are left. Each item's inside scores have their own binary exponent,
/// and its outside scores are scaled so that the products are posteriors.
/// </summary>
internal sealed class SplitPass(RuleGraph graph, WordReadings readings)
{
    /// <summary>A state with a lower share of its item's posterior hands nothing down.</summary>
    private const float Negligible = 1e-5f;

    private (int Offset, int Exponent)[] _places = [];
    private float[] _inside = [];
    private float[] _outside = [];
    private float[] _pairs = [];

    /// <summary>Sets the posterior of every arc of a live item.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run(SplitGrammar grammar)
    {
        var items = graph.Items;
        Allocate(grammar.Rules);
        for (var id = items.Length - 1; id >= 0; id--)
        {
            if (items[id].IsLive)
            {
                var inside = _inside.AsSpan(_places[id].Offset, StateKernels.Pad(grammar.Rules.States[items[id].Symbol]));
                var exponent = items[id].IsWord ? AddWord(items[id], grammar, inside) : AddArcs(items[id], grammar.Rules, inside);
                _places[id].Exponent = exponent + (StateKernels.Normalise(inside) ?? 0);
            }
        }

        for (var id = 0; id < items.Length; id++)
        {
            if (items[id] is { IsLive: true, IsWord: false })
            {
                HandDown(id, grammar.Rules);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Allocate(RuleTable rules)
    {
        var items = graph.Items;
        var size = 0;
        _places = _places.Length < items.Length ? new (int, int)[2 * items.Length] : _places;
        for (var id = 0; id < items.Length; id++)
        {
            _places[id].Offset = size;
            size += items[id].IsLive ? StateKernels.Pad(rules.States[items[id].Symbol]) : 0;
        }

        if (_inside.Length < size)
        {
            (_inside, _outside) = (new float[2 * size], new float[2 * size]);
        }

        _pairs = _pairs.Length <= rules.WidestRow ? rules.NewRow() : _pairs;
        Array.Clear(_inside, 0, size);
        Array.Clear(_outside, 0, size);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int AddWord(in RuleGraph.Item item, SplitGrammar grammar, Span<float> inside)
    {
        var preterminal = item.Symbol - grammar.Rules.Backbone.Phrases;
        foreach (var reading in readings[item.Start])
        {
            var ratios = reading.Preterminal == preterminal ? grammar.Entries[reading.Entry] : [];
            for (var state = 0; state < ratios.Length; state++)
            {
                inside[state] += reading.Weight * ratios[state];
            }
        }

        return 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int AddArcs(in RuleGraph.Item item, RuleTable rules, Span<float> inside)
    {
        var arcs = graph.Arcs[item.FirstArc..item.EndArc];
        var exponent = int.MinValue;
        foreach (ref var arc in arcs)
        {
            exponent = Math.Max(exponent, ExponentOf(arc));
        }

        foreach (ref var arc in arcs)
        {
            ref var block = ref rules.Blocks[arc.Rule];
            ref var children = ref _inside[_places[arc.Left].Offset];
            var scale = StateKernels.PowerOfTwo(ExponentOf(arc) - exponent);
            if (arc.Right != None)
            {
                StateKernels.Pair(block, ref children, ref _inside[_places[arc.Right].Offset], ref _pairs[0]);
                children = ref _pairs[0];
            }

            if (block.Parents == 0)
            {
                StateKernels.AddScaled(ref inside[0], ref children, scale, inside.Length);
            }
            else
            {
                StateKernels.Gather(block, rules.Values, ref children, scale, ref inside[0]);
            }
        }

        return exponent;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void HandDown(int id, RuleTable rules)
    {
        var (item, (offset, exponent)) = (graph.Items[id], _places[id]);
        var inside = _inside.AsSpan(offset, rules.States[item.Symbol]);
        var outside = _outside.AsSpan(offset, inside.Length);
        if (item.IsGoal)
        {
            outside.Fill(1 / TensorPrimitives.Sum<float>(inside));
        }

        var least = Negligible * StateKernels.Dot(ref inside[0], ref outside[0], inside.Length);
        for (var state = 0; state < inside.Length; state++)
        {
            outside[state] = outside[state] * inside[state] < least ? 0 : outside[state];
        }

        var spreadRule = None;
        foreach (ref var arc in graph.Arcs[item.FirstArc..item.EndArc])
        {
            ref var block = ref rules.Blocks[arc.Rule];
            if (block.Parents > 0 && arc.Rule != spreadRule)
            {
                StateKernels.Spread(block, rules.Values, ref outside[0], ref _pairs[0]);
                spreadRule = arc.Rule;
            }

            var (scale, left) = (StateKernels.PowerOfTwo(ExponentOf(arc) - exponent), _places[arc.Left].Offset);
            if (arc.Right == None)
            {
                ref var above = ref block.Parents == 0 ? ref outside[0] : ref _pairs[0];
                StateKernels.AddScaled(ref _outside[left], ref above, scale, block.Lefts);
                arc.Posterior = scale * StateKernels.Dot(ref above, ref _inside[left], block.Lefts);
            }
            else
            {
                var right = _places[arc.Right].Offset;
                arc.Posterior = StateKernels.Share(
                    block, ref _pairs[0], scale, ref _inside[left], ref _inside[right], ref _outside[left], ref _outside[right]);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int ExponentOf(in RuleGraph.Arc arc) =>
        _places[arc.Left].Exponent + (arc.Right == None ? 0 : _places[arc.Right].Exponent);
}
