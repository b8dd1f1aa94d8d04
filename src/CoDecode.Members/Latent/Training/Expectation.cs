using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using static CoDecode.Members.Latent.Backbone;

namespace CoDecode.Members.Latent.Training;

/// <summary>Is shown a node's scores by state. Their products are the states' posteriors.</summary>
internal delegate void NodeVisitor(in Node node, ReadOnlySpan<float> inside, ReadOnlySpan<float> outside);

/// <summary>
/// The E step. Threads first share a batch's trees, to find inside and outside scores, and then its rules, to sum their counts.
/// Each sum thus has one order, whatever the number of threads.
/// </summary>
internal sealed class Expectation(BinaryTreebank treebank, ParallelOptions parallel)
{
    /// <summary>A state with a lower posterior is passed over, which saves most of the work of the later rounds.</summary>
    private const float Negligible = 1e-6f;

    private float[] _inside = [];
    private float[] _outside = [];

    // Going up, a node's emission over its scale; going down, that times its outside scores: the outside of its rule.
    private float[] _factors = [];
    private int _stride;
    private Parameters _model = null!;

    /// <summary>Overwrites the counts, and returns the log likelihood of the trees.</summary>
    public double Run(Parameters model, Parameters counts, NodeVisitor? visit = null)
    {
        (_model, _stride) = (model, StateKernels.Pad(model.States.Max()));
        if (treebank.Batches.Max(batch => batch.Nodes.Length) * _stride is var size && size > _inside.Length)
        {
            (_inside, _outside, _factors) = (new float[size], new float[size], new float[size]);
        }

        Array.Clear(counts.Rules.Values);
        Array.Clear(counts.Emissions.Values);
        var logLikelihood = 0.0;
        foreach (var batch in treebank.Batches)
        {
            var byTree = new double[batch.Trees.Length];
            ForEach(byTree.Length, (tree, pairs) =>
            {
                var (first, end) = (batch.Trees[tree].Start.Value, batch.Trees[tree].End.Value);
                byTree[tree] = Inside(batch.Nodes, first, end, pairs);
                Outside(batch.Nodes, first, end, pairs);
            });
            ForEach(batch.Uses.Length + 1, (job, pairs) =>
            {
                if (job == 0)
                {
                    CountEmissions(batch.Nodes, counts.Emissions, visit);
                }
                else
                {
                    CountRule(batch.Nodes, batch.Uses[job - 1], counts.Rules, pairs);
                }
            });
            logLikelihood += byTree.Sum();
        }

        TensorPrimitives.Multiply<float>(counts.Rules.Values, model.Rules.Values, counts.Rules.Values);
        return logLikelihood;
    }

    /// <summary>Hands out jobs one at a time, because the first are by far the longest.</summary>
    private void ForEach(int jobs, Action<int, float[]> run)
    {
        var taken = -1;
        Parallel.For(0, Math.Min(jobs, parallel.MaxDegreeOfParallelism), parallel, _ =>
        {
            var pairs = _model.Rules.NewRow();
            for (int job; (job = Interlocked.Increment(ref taken)) < jobs;)
            {
                run(job, pairs);
            }
        });
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Inside(Node[] nodes, int first, int end, float[] pairs)
    {
        var (rules, exponents) = (_model.Rules, 0L);
        _inside.AsSpan(first * _stride, (end - first) * _stride).Clear();
        for (var id = first; id < end; id++)
        {
            var node = nodes[id];
            var emission = _model.Emissions[node.Emission];
            var inside = _inside.AsSpan(id * _stride, StateKernels.Pad(emission.Length));
            if (node.Rule == None)
            {
                emission.CopyTo(inside);
                exponents += StateKernels.Normalise(inside) ?? 0;
                continue;
            }

            StateKernels.Gather(rules.Blocks[node.Rule], rules.Values, ref PairsOf(node, pairs), 1, ref inside[0]);
            for (var state = 0; state < emission.Length; state++)
            {
                inside[state] *= emission[state];
            }

            var exponent = StateKernels.Normalise(inside) ?? 0;
            var scale = StateKernels.PowerOfTwo(-exponent);
            var factors = _factors.AsSpan(id * _stride, emission.Length);
            for (var state = 0; state < emission.Length; state++)
            {
                factors[state] = emission[state] * scale;
            }

            exponents += exponent;
        }

        return Math.Log(_inside[(end - 1) * _stride]) + (exponents * Math.Log(2));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Outside(Node[] nodes, int first, int end, float[] pairs)
    {
        var rules = _model.Rules;
        _outside.AsSpan(first * _stride, (end - first) * _stride).Clear();
        _outside[(end - 1) * _stride] = 1 / _inside[(end - 1) * _stride];
        for (var id = end - 1; id >= first; id--)
        {
            var node = nodes[id];
            if (node.Rule == None)
            {
                continue;
            }

            var (block, left, right) = (rules.Blocks[node.Rule], node.Left * _stride, node.Right * _stride);
            for (var at = id * _stride; at < (id * _stride) + block.Parents; at++)
            {
                _outside[at] = _outside[at] * _inside[at] < Negligible ? 0 : _outside[at];
                _factors[at] *= _outside[at];
            }

            StateKernels.Spread(block, rules.Values, ref _factors[id * _stride], ref pairs[0]);
            if (node.Right == None)
            {
                pairs.AsSpan(0, block.Lefts).CopyTo(_outside.AsSpan(left));
            }
            else
            {
                StateKernels.Share(
                    block, ref pairs[0], 1, ref _inside[left], ref _inside[right], ref _outside[left], ref _outside[right]);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void CountRule(Node[] nodes, int[] uses, RuleTable counts, float[] pairs)
    {
        var block = counts.Blocks[nodes[uses[0]].Rule];
        foreach (var id in uses)
        {
            StateKernels.Count(block, counts.Values, ref _factors[id * _stride], ref PairsOf(nodes[id], pairs));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void CountEmissions(Node[] nodes, StateTable counts, NodeVisitor? visit)
    {
        for (var id = 0; id < nodes.Length; id++)
        {
            var row = counts[nodes[id].Emission];
            var inside = _inside.AsSpan(id * _stride, row.Length);
            var outside = _outside.AsSpan(id * _stride, row.Length);
            for (var state = 0; state < row.Length; state++)
            {
                row[state] += inside[state] * outside[state];
            }

            visit?.Invoke(nodes[id], inside, outside);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref float PairsOf(in Node node, float[] pairs)
    {
        ref var left = ref _inside[node.Left * _stride];
        if (node.Right == None)
        {
            return ref left;
        }

        StateKernels.Pair(_model.Rules.Blocks[node.Rule], ref left, ref _inside[node.Right * _stride], ref pairs[0]);
        return ref pairs[0];
    }
}
