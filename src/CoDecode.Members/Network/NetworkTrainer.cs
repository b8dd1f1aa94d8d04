using CoDecode.Learning;
using CoDecode.Learning.Layers;
using CoDecode.Learning.Optimisers;

namespace CoDecode.Members.Network;

/// <summary>Makes the input that the network sees of an example in one epoch.</summary>
internal delegate NetworkInput InputNoise(NetworkInput input, SeededRandom random);

/// <summary>Runs epochs of gradient steps. An epoch's result depends on the seed and its number, never on the threads.</summary>
internal sealed class NetworkTrainer
{
    private const int WarmUpSteps = 20;

    private readonly TrainingRecipe _recipe;
    private readonly IReadOnlyList<Example> _examples;
    private readonly InputNoise _noise;
    private readonly TrainingPass[] _passes;
    private readonly GradientTape[] _tapes;
    private readonly IOptimiser[] _optimisers;
    private readonly ParallelOptions _parallel;
    private readonly long _words;

    public NetworkTrainer(
        SpanNetwork network, IReadOnlyList<Range> tagGroups, TrainingRecipe recipe, IReadOnlyList<Example> examples,
        InputNoise noise, int threads, int trainedWords = int.MaxValue)
    {
        (_recipe, _examples, _noise) = (recipe, examples, noise);
        _passes = [.. Enumerable.Range(0, threads).Select(_ => new TrainingPass(network, tagGroups, recipe))];
        _tapes = [.. _passes.Select(pass => pass.Tape)];
        _parallel = new ParallelOptions { MaxDegreeOfParallelism = threads };
        _words = examples.Sum(example => (long)example.Input.Length);

        // The costliest come first, so that the threads finish together.
        _optimisers =
        [
            .. network.HiddenLayers.OrderByDescending(layer => layer.Inputs * layer.Outputs)
                .Select(layer => new LinearOptimiser(layer, hidden: true, recipe.HiddenRate, recipe.WeightDecay)),
            new EmbeddingOptimiser(network.Words, recipe.EmbeddingRate, recipe.EmbeddingDecay, trainedWords),
            .. network.OutputLayers.Select(
                layer => new LinearOptimiser(layer, hidden: false, recipe.OutputRate, recipe.WeightDecay)),
            new EmbeddingOptimiser(network.Spans, recipe.EmbeddingRate, recipe.EmbeddingDecay),
            new EmbeddingOptimiser(network.Bracket, recipe.OutputRate, weightDecay: 0),
        ];
    }

    public IEnumerable<Matrix> State => _optimisers.SelectMany(optimiser => optimiser.State);

    /// <summary>A small treebank gets smaller batches, so that an epoch still has a useful number of steps.</summary>
    private int StepsPerEpoch => (int)Math.Min(_examples.Count, Math.Max(16, _words / TrainingRecipe.BatchWords(_words)));

    /// <summary>
    /// Runs epoch <paramref name="epoch"/>, from 0, reporting the share done and the loss per word after each step.
    /// </summary>
    public void RunEpoch(int epoch, int epochs, SeededRandom seed, Action<double, double> report, CancellationToken cancellation)
    {
        var random = seed.Fork(epoch);
        var order = Enumerable.Range(0, _examples.Count).ToArray();
        random.Shuffle<int>(order);
        var (loss, seen, step) = (0.0, 0L, epoch * StepsPerEpoch);
        foreach (var batch in Divide(order, StepsPerEpoch))
        {
            cancellation.ThrowIfCancellationRequested();
            var shares = Divide(batch, _passes.Length);
            var losses = new double[_passes.Length];
            ForEach(_passes.Length, thread => losses[thread] = _passes[thread].Run(
                [.. shares[thread].Select(i => _examples[i] with { Input = _noise(_examples[i].Input, random.Fork(2L * i)) })],
                [.. shares[thread].Select(i => random.Fork((2L * i) + 1))]));

            var remaining = 1 - ((float)step++ / (epochs * StepsPerEpoch));
            var schedule = Math.Min((float)step / WarmUpSteps, Math.Min(1, remaining / _recipe.CoolDown));
            ForEach(_optimisers.Length, i => _optimisers[i].Update(_tapes, step, schedule));
            loss += losses.Sum();
            seen += batch.Sum(i => _examples[i].Input.Length);
            report((double)seen / _words, loss / Math.Max(seen, 1));
        }
    }

    /// <summary>Cuts a list of examples into consecutive parts with about the same number of words.</summary>
    private int[][] Divide(int[] indices, int parts)
    {
        var total = indices.Sum(i => (long)_examples[i].Input.Length);
        var result = new int[parts][];
        var (next, taken) = (0, 0L);
        for (var part = 0; part < parts; part++)
        {
            var first = next;
            while (next < indices.Length
                && ((2 * taken) + _examples[indices[next]].Input.Length) * parts <= 2 * total * (part + 1))
            {
                taken += _examples[indices[next++]].Input.Length;
            }

            result[part] = indices[first..next];
        }

        return result;
    }

    /// <summary>Hands out the jobs strictly in order, which <see cref="Parallel.For(int, int, Action{int})"/> does not.</summary>
    private void ForEach(int jobs, Action<int> run)
    {
        var next = -1;
        Parallel.For(0, _passes.Length, _parallel, _ =>
        {
            for (var job = Interlocked.Increment(ref next); job < jobs; job = Interlocked.Increment(ref next))
            {
                run(job);
            }
        });
    }
}
