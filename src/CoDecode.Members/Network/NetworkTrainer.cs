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

    private readonly TrainingRecipe recipe;
    private readonly IReadOnlyList<Example> examples;
    private readonly InputNoise noise;
    private readonly TrainingPass[] passes;
    private readonly GradientTape[] tapes;
    private readonly IOptimiser[] optimisers;
    private readonly ParallelOptions parallel;
    private readonly long words;

    public NetworkTrainer(
        SpanNetwork network, IReadOnlyList<Range> tagGroups, TrainingRecipe recipe, IReadOnlyList<Example> examples, InputNoise noise,
        int threads, int trainedWords = int.MaxValue)
    {
        (this.recipe, this.examples, this.noise) = (recipe, examples, noise);
        passes = [.. Enumerable.Range(0, threads).Select(_ => new TrainingPass(network, tagGroups, recipe))];
        tapes = [.. passes.Select(pass => pass.Tape)];
        parallel = new ParallelOptions { MaxDegreeOfParallelism = threads };
        words = examples.Sum(example => (long)example.Input.Length);

        // The costliest come first, so that the threads finish together.
        optimisers =
        [
            .. network.HiddenLayers.OrderByDescending(layer => layer.Inputs * layer.Outputs)
                .Select(layer => new LinearOptimiser(layer, hidden: true, recipe.HiddenRate, recipe.WeightDecay)),
            new EmbeddingOptimiser(network.Words, recipe.EmbeddingRate, recipe.EmbeddingDecay, trainedWords),
            .. network.OutputLayers.Select(layer => new LinearOptimiser(layer, hidden: false, recipe.OutputRate, recipe.WeightDecay)),
            new EmbeddingOptimiser(network.Spans, recipe.EmbeddingRate, recipe.EmbeddingDecay),
            new EmbeddingOptimiser(network.Bracket, recipe.OutputRate, weightDecay: 0),
        ];
    }

    public IEnumerable<Matrix> State => optimisers.SelectMany(optimiser => optimiser.State);

    /// <summary>A small treebank gets smaller batches, so that an epoch still has a useful number of steps.</summary>
    private int StepsPerEpoch => (int)Math.Min(examples.Count, Math.Max(16, words / TrainingRecipe.BatchWords(words)));

    /// <summary>Runs epoch <paramref name="epoch"/>, from 0, reporting the share done and the loss per word after each step.</summary>
    public void RunEpoch(int epoch, int epochs, SeededRandom seed, Action<double, double> report, CancellationToken cancellation)
    {
        var random = seed.Fork(epoch);
        var order = Enumerable.Range(0, examples.Count).ToArray();
        random.Shuffle<int>(order);
        var (loss, seen, step) = (0.0, 0L, epoch * StepsPerEpoch);
        foreach (var batch in Divide(order, StepsPerEpoch))
        {
            cancellation.ThrowIfCancellationRequested();
            var shares = Divide(batch, passes.Length);
            var losses = new double[passes.Length];
            ForEach(passes.Length, thread => losses[thread] = passes[thread].Run(
                [.. shares[thread].Select(i => examples[i] with { Input = noise(examples[i].Input, random.Fork(2L * i)) })],
                [.. shares[thread].Select(i => random.Fork((2L * i) + 1))]));

            var remaining = 1 - ((float)step++ / (epochs * StepsPerEpoch));
            var schedule = Math.Min((float)step / WarmUpSteps, Math.Min(1, remaining / recipe.CoolDown));
            ForEach(optimisers.Length, i => optimisers[i].Update(tapes, step, schedule));
            loss += losses.Sum();
            seen += batch.Sum(i => examples[i].Input.Length);
            report((double)seen / words, loss / Math.Max(seen, 1));
        }
    }

    /// <summary>Cuts a list of examples into consecutive parts with about the same number of words.</summary>
    private int[][] Divide(int[] indices, int parts)
    {
        var total = indices.Sum(i => (long)examples[i].Input.Length);
        var result = new int[parts][];
        var (next, taken) = (0, 0L);
        for (var part = 0; part < parts; part++)
        {
            var first = next;
            while (next < indices.Length && ((2 * taken) + examples[indices[next]].Input.Length) * parts <= 2 * total * (part + 1))
            {
                taken += examples[indices[next++]].Input.Length;
            }

            result[part] = indices[first..next];
        }

        return result;
    }

    /// <summary>Hands out the jobs strictly in order, which <see cref="Parallel.For(int, int, Action{int})"/> does not.</summary>
    private void ForEach(int jobs, Action<int> run)
    {
        var next = -1;
        Parallel.For(0, passes.Length, parallel, _ =>
        {
            for (var job = Interlocked.Increment(ref next); job < jobs; job = Interlocked.Increment(ref next))
            {
                run(job);
            }
        });
    }
}
