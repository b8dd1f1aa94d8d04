using System.Diagnostics;
using CoDecode.Decoding;
using CoDecode.Learning;
using CoDecode.Members.Network;
using CoDecode.Members.Tuning;
using CoDecode.Treebanks;
using CoDecode.Treebanks.Scoring;

namespace CoDecode.Members.Span;

/// <summary>Trains a span member, keeping the epoch that scores best on the dev set.</summary>
public static class SpanTrainer
{
    /// <summary>A quick model of a tiny treebank.</summary>
    public static Model TrainSmall(IReadOnlyList<Tree> trees, string name) =>
        Train(trees, [], new TrainingOptions(name) { Shape = NetworkShape.Small, Epochs = 30, Threads = 1 });

    /// <summary>Small treebanks gain from many passes, large ones need few. A warm start takes half of them.</summary>
    public static int DefaultEpochs(long words) => (int)Math.Clamp(Math.Round(8000 / Math.Sqrt(words)), 10, 60);

    /// <summary>Every tree has at least one word. Without dev trees the last epoch is kept.</summary>
    public static Model Train(
        IReadOnlyList<Tree> trees, IReadOnlyList<Tree> dev, TrainingOptions options, CancellationToken cancellation = default)
    {
        var words = trees.Sum(tree => tree.Tokens.Count);
        var epochs = options.Epochs ?? (options.Init is null ? DefaultEpochs(words) : DefaultEpochs(words) / 2);
        var seed = new SeededRandom((ulong)options.Seed);
        var recipe = TrainingRecipe.For(words);
        var targets = new Targets(trees, options.KeepFunctionTags);
        dev = [.. dev.Select(targets.AsParsed)];
        var (model, counts) = Initialise(trees, targets, options, seed.Fork(-1));
        var trainer = new NetworkTrainer(
            model.Network, model.Tags.Groups, recipe, Examples(model.Lexicon, targets, trees),
            counts.Noise(model.Lexicon, recipe), options.Threads, model.Lexicon.Trained);

        Matrix[] weights = [.. model.Network.Parameters];
        Matrix[] best = [.. weights.Select(matrix => new Matrix(matrix.Rows, matrix.Columns))];
        var checkpoint = options.CheckpointPath is null ? null : new Checkpoint(
            options.CheckpointPath,
            Checkpoint.Identify(
                $"{options.Seed} {epochs} {options.KeepFunctionTags} {recipe} {trees.Count}", trees.Concat(dev), weights),
            [.. weights, .. best, .. trainer.State]);
        var state = options.Resume && checkpoint is not null ? checkpoint.Restore() : new RunState(0, 0, -1);
        model.Network.Prepare();

        var sinceCheckpoint = Stopwatch.StartNew();
        var progress = new TrainingProgress(0, epochs, 0, 0, null, false);
        for (var epoch = state.EpochsDone + 1; epoch <= epochs; epoch++)
        {
            progress = progress with { Epoch = epoch };
            trainer.RunEpoch(
                epoch - 1, epochs, seed,
                (done, loss) => options.Progress?.Invoke(progress = progress with { Done = done, Loss = loss }), cancellation);
            var f1 = Evaluate(model, dev, options.Threads);
            state = f1 >= state.BestF1 ? new RunState(epoch, epoch, f1) : state with { EpochsDone = epoch };
            if (state.BestEpoch == epoch)
            {
                Copy(weights, best);
            }

            if (epoch < epochs && sinceCheckpoint.Elapsed >= options.CheckpointInterval)
            {
                checkpoint?.Save(state);
                sinceCheckpoint.Restart();
            }

            progress = progress with { DevF1 = dev.Count == 0 ? null : f1 };
            options.Progress?.Invoke(progress with { EpochEnded = true });
        }

        Copy(best, weights);
        var summary = new TrainingSummary(trees.Count, words, options.Seed, epochs, state.BestEpoch, dev.Count, state.BestF1);
        model.Network.Prepare();
        var member = new SpanMember(model, options.Name, "", TrainingSketch.Of(Batches.SentencesOf(trees)))
        {
            Calibration = Calibrate(model, dev, options.Threads),
        };
        return ModelFile.Create(member, summary, TokenizerStyle.Learn(trees));
    }

    internal static (SpanModel Model, FeatureCounts Counts) Initialise(
        IReadOnlyList<Tree> trees, Targets targets, TrainingOptions options, SeededRandom seed)
    {
        var earlier = (options.Init?.Member as SpanMember)?.Model;
        var counts = new FeatureCounts(trees, earlier?.Lexicon);
        var lexicon = counts.ToLexicon(options.Vectors?.Keys ?? earlier?.Lexicon.Keys[earlier.Lexicon.Trained..] ?? []);
        var model = new SpanModel(earlier?.Network.Shape ?? options.Shape, lexicon, targets.Labels, targets.Roles, targets.Tags);
        model.Network.Randomise(seed);
        if (earlier is not null)
        {
            WarmStart.Copy(earlier, model);
        }

        options.Vectors?.Project(model.Network.Shape.Input)
            .CopyTo(model.Network.Words.Weights.SliceRows(lexicon.Trained, options.Vectors.Count));
        return (model, counts);
    }

    internal static Example[] Examples(Lexicon lexicon, Targets targets, IReadOnlyList<Tree> trees)
    {
        var rows = new FeatureRowsBuilder();
        return [.. trees.Select(tree => targets.Example(lexicon.Encode(tree, rows), tree))];
    }

    private static float Evaluate(SpanModel model, IReadOnlyList<Tree> dev, int threads)
    {
        var parses = Batches.ParseAlone(new SpanMember(model, "", "", []), Batches.SentencesOf(dev), threads);
        return (float)DevSet.F1(dev.Zip(parses, (gold, parse) => BracketCounts.Of(gold, parse.Tree)));
    }

    private static Calibration Calibrate(SpanModel model, IReadOnlyList<Tree> dev, int threads)
    {
        var sentences = Batches.SentencesOf(dev);
        return Calibrator.Fit(dev, RecordedMember.Of(new SpanMember(model, "", "", []), sentences, threads), sentences, threads);
    }

    private static void Copy(Matrix[] from, Matrix[] to)
    {
        foreach (var (source, target) in from.Zip(to))
        {
            source.CopyTo(target);
        }
    }
}
