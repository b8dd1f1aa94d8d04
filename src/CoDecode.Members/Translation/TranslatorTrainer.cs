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
        var tags = TagSet.Learn(trees);
        var translator = new Translator(options.Shape, counts.ToLexicon([]), labels, PeerSizes.Of(opinions[0].Peer), tags.Outputs);
        var seed = new SeededRandom((ulong)options.Seed).Fork(-2);
        translator.Network.Randomise(seed.Fork(-1));
        translator.Network.Prepare();
        var trainer = new NetworkTrainer(
            translator.Network, tags.Groups, Recipe, Examples(translator, tags, trees, opinions), counts.Noise(translator.Lexicon, Recipe), options.Threads);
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

    internal static Example[] Examples(Translator translator, TagSet tags, IReadOnlyList<Tree> trees, IReadOnlyList<PeerOpinion> opinions)
    {
        var chains = new ChainIndex(translator.Labels);
        var rows = new FeatureRowsBuilder();
        return
        [
            .. Batches.SentencesOf(trees).Select((sentence, i) => new Example(
                PeerFeatures.Encode(sentence, opinions[i], translator.Lexicon, rows), chains.Spans(trees[i]), tags.Targets(trees[i]))),
        ];
    }
}
