using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using CoDecode.Learning;

namespace CoDecode.Members.Latent.Training;

/// <summary>How far each state's probabilities are drawn to the mean over its symbol's states.</summary>
internal readonly record struct Smoothing(float Rules, float Emissions);

/// <summary>The probabilities, or the expected counts, of a grammar in training.</summary>
internal sealed class Parameters(Backbone backbone, int[] emissionSymbols, int[] states)
{
    public RuleTable Rules { get; } = new(backbone, states);

    public StateTable Emissions { get; } = new(emissionSymbols, states);

    public int[] States => states;

    public Parameters Blank(int[] newStates) => new(backbone, emissionSymbols, newStates);

    /// <summary>Of counts: how often each state occurs. Every node emits once.</summary>
    public StateTable StateCounts()
    {
        var totals = StateTable.PerSymbol(states);
        for (var row = 0; row < emissionSymbols.Length; row++)
        {
            TensorPrimitives.Add(totals[emissionSymbols[row]], Emissions[row], totals[emissionSymbols[row]]);
        }

        return totals;
    }

    /// <summary>The M step: turns counts into probabilities.</summary>
    public void Normalise(Smoothing smoothing, ParallelOptions parallel)
    {
        var scales = StateCounts();
        foreach (ref var total in scales.Values.AsSpan())
        {
            total = 1 / Math.Max(total, SplitGrammar.Floor);
        }

        Parallel.For(0, Rules.Blocks.Length, parallel, Rules.NewRow, (rule, _, mean) =>
        {
            NormaliseRule(rule, scales[backbone.Rules[rule].Parent], smoothing.Rules, mean);
            return mean;
        }, _ => { });
        for (var row = 0; row < emissionSymbols.Length; row++)
        {
            var values = Emissions[row];
            TensorPrimitives.Multiply(values, scales[emissionSymbols[row]], values);
            var shared = (smoothing.Emissions * TensorPrimitives.Sum<float>(values) / values.Length) + SplitGrammar.Floor;
            foreach (ref var value in values)
            {
                value = (value * (1 - smoothing.Emissions)) + shared;
            }
        }
    }

    /// <summary>
    /// Of probabilities: halves every state but the root's. State s becomes 2s and 2s + 1, which noise tells apart.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Parameters Split(float noise, ref SeededRandom random)
    {
        var split = Blank([.. states.Select((count, symbol) => symbol == Backbone.Root ? 1 : 2 * count)]);
        for (var rule = 0; rule < Rules.Blocks.Length; rule++)
        {
            var (old, block) = (Rules.Blocks[rule], split.Rules.Blocks[rule]);
            var share = (float)(old.Lefts * old.Rights) / (block.Lefts * block.Rights);
            for (var state = 0; state < block.Parents; state++)
            {
                var source = Rules.Row(rule, state / 2);
                var target = split.Rules.Row(rule, state);
                for (var left = 0; left < block.Lefts; left++)
                {
                    for (var right = 0; right < block.Rights; right++)
                    {
                        target[(left * block.Rights) + right] =
                            source[(left / 2 * old.Rights) + (right / 2)] * share
                                * (1 + (noise * ((2 * random.NextFloat()) - 1)));
                    }
                }
            }
        }

        for (var row = 0; row < emissionSymbols.Length; row++)
        {
            for (var state = 0; state < split.Emissions[row].Length; state++)
            {
                split.Emissions[row][state] = Emissions[row][state / 2] * (1 + (noise * ((2 * random.NextFloat()) - 1)));
            }
        }

        return split;
    }

    /// <summary>Of counts: sums the states that the map, by symbol and state, sends to the same coarser one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Parameters Project(int[][] map)
    {
        var coarse = Blank([.. map.Select(targets => targets.Max() + 1)]);
        for (var id = 0; id < Rules.Blocks.Length; id++)
        {
            var (rule, width) = (backbone.Rules[id], coarse.Rules.Blocks[id].Rights);
            var (lefts, rights) = (map[rule.Left], rule.IsUnary ? [0] : map[rule.Right]);
            for (var state = 0; state < Rules.Blocks[id].Parents; state++)
            {
                var source = Rules.Row(id, state);
                var target = coarse.Rules.Row(id, map[rule.Parent][state]);
                for (var left = 0; left < lefts.Length; left++)
                {
                    for (var right = 0; right < rights.Length; right++)
                    {
                        target[(lefts[left] * width) + rights[right]] += source[(left * rights.Length) + right];
                    }
                }
            }
        }

        Project(Emissions, map, coarse.Emissions);
        return coarse;
    }

    public static void Project(StateTable fine, int[][] map, StateTable coarse)
    {
        for (var row = 0; row < fine.Symbols.Length; row++)
        {
            var targets = map[fine.Symbols[row]];
            for (var state = 0; state < targets.Length; state++)
            {
                coarse[row][targets[state]] += fine[row][state];
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void NormaliseRule(int rule, Span<float> scales, float smoothing, float[] scratch)
    {
        var block = Rules.Blocks[rule];
        scratch.AsSpan(0, block.Stride).Clear();
        var shared = scratch.AsSpan(0, block.Lefts * block.Rights);
        shared.Fill(SplitGrammar.Floor);
        for (var state = 0; state < block.Parents; state++)
        {
            StateKernels.AddScaled(
                ref shared[0], ref Rules.Row(rule, state)[0], scales[state] * smoothing / block.Parents, block.Stride);
        }

        for (var state = 0; state < block.Parents; state++)
        {
            var row = Rules.Values.AsSpan(block.Offset + (state * block.Stride), block.Stride);
            TensorPrimitives.MultiplyAdd(row, scales[state] * (1 - smoothing), scratch.AsSpan(0, block.Stride), row);
        }
    }
}
