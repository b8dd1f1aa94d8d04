using CoDecode.Decoding;
using CoDecode.Learning;
using CoDecode.Members.Network;
using CoDecode.Members.Span;
using CoDecode.Treebanks;

namespace CoDecode.Members.Translation;

/// <summary>
/// Trains a translator on a member's trees as a peer, which has never seen them, parses them. One network reads the peer's
/// word states and one only its analysis, and their scores are averaged.
/// </summary>
internal static class TranslatorTrainer
{
    public static readonly TrainingRecipe Recipe = new()
    {
        HiddenRate = 0.0025f,
        EmbeddingRate = 0.015f,
        InputDropout = 0.15f,
        LayerDropout = 0.2f,
        RoleWeight = 0.4f,
    };

    public static Translator Train(
        LabelSet labels, IReadOnlyList<Tree> trees, IReadOnlyList<PeerOpinion> opinions, TrainingOptions options)
    {
        var targets = new Targets(trees, options.KeepFunctionTags, labels);
        var examples = Examples(targets, trees, opinions);
        var peer = PeerSizes.Of(opinions[0].Peer);

        // The network without states has less to memorise, so it is narrower and trains for longer.
        var epochs = options.Epochs ?? SpanTrainer.DefaultEpochs(trees.Sum(tree => tree.Tokens.Count)) * 6 / 5;
        var shape = options.Shape with { Layers = Math.Min(options.Shape.Layers, 2) };
        (NetworkShape Shape, bool ReadsStates, int Epochs)[] plan =
            [(shape, true, epochs / 3), (Narrow(shape), false, epochs - (epochs / 3))];
        var progress = new TrainingProgress(0, epochs, 0, 0, null, false);
        List<SpanNetwork> networks = [];
        foreach (var part in plan.Where(part => part.Epochs > 0))
        {
            var network = Translator.CreateNetwork(part.Shape, targets.Outputs, peer, part.ReadsStates);
            var seed = new SeededRandom((ulong)options.Seed).Fork(-2 - networks.Count);
            network.Randomise(seed.Fork(-1));
            network.Prepare();
            var trainer = new NetworkTrainer(network, targets.Tags.Groups, Recipe, examples, DropFeatures, options.Threads);
            for (var epoch = 0; epoch < part.Epochs; epoch++)
            {
                progress = progress with { Epoch = progress.Epoch + 1 };
                trainer.RunEpoch(
                    epoch, part.Epochs, seed,
                    (done, loss) => options.Progress?.Invoke(progress = progress with { Done = done, Loss = loss }), default);
                options.Progress?.Invoke(progress with { EpochEnded = true });
            }

            networks.Add(network);
        }

        return new Translator(labels, peer, networks);
    }

    internal static Example[] Examples(Targets targets, IReadOnlyList<Tree> trees, IReadOnlyList<PeerOpinion> opinions)
    {
        var rows = new FeatureRowsBuilder();
        return [.. trees.Zip(opinions, (tree, opinion) => targets.Example(PeerFeatures.Encode(opinion, rows), tree))];
    }

    private static NetworkShape Narrow(NetworkShape shape) =>
        new(Matrix.Pad(shape.Input * 3 / 4), Matrix.Pad(shape.Recurrent * 3 / 5), shape.Layers, Matrix.Pad(shape.Span * 3 / 4));

    private static NetworkInput DropFeatures(NetworkInput input, SeededRandom random)
    {
        var rows = new FeatureRowsBuilder();
        for (var row = 0; row < input.Words.Count; row++)
        {
            foreach (var feature in input.Words[row])
            {
                if (random.NextFloat() >= Recipe.FeatureDropout)
                {
                    rows.Add(feature);
                }
            }

            rows.EndRow();
        }

        return input with { Words = rows.Build() };
    }
}
