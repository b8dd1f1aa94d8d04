using CoDecode.Decoding;
using CoDecode.Learning;
using CoDecode.Members.Network;
using CoDecode.Members.Span;
using CoDecode.Treebanks;

namespace CoDecode.Members.Translation;

/// <summary>Trains a translator on a member's trees as a peer, which has never seen them, parses them.</summary>
internal static class TranslatorTrainer
{
    public static readonly TrainingRecipe Recipe = new() { TaggedShare = 0, BlindShare = Knobs.Get("BLIND", 0) };

    public static Translator Train(LabelSet labels, IReadOnlyList<Tree> trees, IReadOnlyList<PeerOpinion> opinions, TrainingOptions options)
    {
        var counts = new FeatureCounts(Knobs.Lexical > 0 ? trees : []);
        var targets = new Targets(trees, options.KeepFunctionTags, labels);
        var translator = new Translator(options.Shape, counts.ToLexicon([]), labels, PeerSizes.Of(opinions[0].Peer), targets.Roles.Outputs, targets.Tags.Outputs);
        var seed = new SeededRandom((ulong)options.Seed).Fork(-2);
        translator.Network.Randomise(seed.Fork(-1));
        translator.Network.Prepare();
        var trainer = new NetworkTrainer(
            translator.Network, targets.Tags.Groups, Recipe, Examples(translator, targets, trees, opinions), counts.Noise(translator.Lexicon, Recipe), options.Threads);
        var epochs = options.Epochs ?? SpanTrainer.DefaultEpochs(trees.Sum(tree => tree.Tokens.Count)) / 2;
        for (var epoch = 1; epoch <= epochs; epoch++)
        {
            var progress = new TrainingProgress(epoch, epochs, 0, 0, null, false);
            trainer.RunEpoch(
                epoch - 1, epochs, seed, (done, loss) => options.Progress?.Invoke(progress = progress with { Done = done, Loss = loss }), default);
            options.Progress?.Invoke(progress with { EpochEnded = true });
        }

        return translator;
    }

    internal static Example[] Examples(Translator translator, Targets targets, IReadOnlyList<Tree> trees, IReadOnlyList<PeerOpinion> opinions)
    {
        var rows = new FeatureRowsBuilder();
        return
        [
            .. Batches.SentencesOf(trees).Select((sentence, i) => 
                targets.Example(PeerFeatures.Encode(sentence, opinions[i], translator.Lexicon, rows), trees[i])),
        ];
    }
}
