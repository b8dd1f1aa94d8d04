using CoDecode.Learning;
using CoDecode.Members.Network;
using CoDecode.Members.Span;
using CoDecode.Members.Storage;
using CoDecode.Treebanks;

namespace CoDecode.Members.Tagging;

/// <summary>Trains taggers on the tokens of trees. The result depends on the seed, never on the threads.</summary>
public sealed class TaggerTrainer(IReadOnlyList<Tree> trees, int seed, int threads)
{
    public const int Folds = 4;

    private static readonly NetworkShape Shape = new(Input: 64, Recurrent: 64, Layers: 1, Span: Matrix.Lanes);

    private static readonly TrainingRecipe Recipe = new()
    {
        TagsOnly = true,
        TagWeight = 1,
        HiddenRate = 0.004f,
        OutputRate = 0.01f,
        EmbeddingRate = 0.03f,
        WeightDecay = 0.2f,
        InputDropout = 0.2f,
        LayerDropout = 0.15f,
        RecurrentDropout = 0.05f,
    };

    private readonly TagSet _set = TagSet.Learn(trees);

    /// <summary>Goes through the stored form, so the tagger behaves exactly as it will when loaded.</summary>
    public WordTagger Train() => Train(trees, new SeededRandom((ulong)seed), threads);

    /// <summary>
    /// Tags each tree with a tagger that has not seen it, so that a parser trains on tags as wrong as those it will be given.
    /// The tags and features are numbered as in <see cref="Train()"/>'s tagger.
    /// </summary>
    public TaggedSentence[] Jackknife()
    {
        // Folds are runs of sentences, because neighbours share a document and its rare words.
        var folds = Math.Min(Folds, trees.Count);
        var tagged = new TaggedSentence[folds][];
        Parallel.For(0, folds, new ParallelOptions { MaxDegreeOfParallelism = threads }, fold =>
        {
            var (start, end) = ((int)((long)trees.Count * fold / folds), (int)((long)trees.Count * (fold + 1) / folds));
            var others = folds == 1 ? trees : [.. trees.Take(start), .. trees.Skip(end)];
            var tagger = Train(others, new SeededRandom((ulong)seed).Fork(-2 - fold), Math.Max(1, threads / folds));
            tagged[fold] = Batches.Map(Batches.SentencesOf(trees.Take(start..end)), threads: 1, tagger.Tag);
        });
        return [.. tagged.SelectMany(fold => fold)];
    }

    private WordTagger Train(IReadOnlyList<Tree> part, SeededRandom random, int threadCount)
    {
        var counts = new FeatureCounts(part);
        var tagger = new WordTagger(Shape, counts.ToLexicon([]), _set);
        tagger.Network.Randomise(random.Fork(-1));
        tagger.Network.Prepare();
        var rows = new FeatureRowsBuilder();
        Example[] examples = [.. part.Select(tree => new Example(tagger.Lexicon.Encode(tree, rows), [], _set.Targets(tree)))];
        var noise = counts.Noise(tagger.Lexicon, Recipe);
        var trainer = new NetworkTrainer(tagger.Network, _set.Groups, Recipe, examples, noise, threadCount);
        var epochs = (int)Math.Clamp(Math.Round(2400 / Math.Sqrt(part.Sum(tree => tree.Tokens.Count))), 3, 20);
        for (var epoch = 0; epoch < epochs; epoch++)
        {
            trainer.RunEpoch(epoch, epochs, random, (_, _) => { }, default);
        }

        return StoredFormat.Model.Open(StoredFormat.Model.Seal(tagger.Write), "the tagger", WordTagger.Read);
    }
}
