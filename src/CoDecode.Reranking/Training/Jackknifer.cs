using CoDecode.Decoding;
using CoDecode.Dependencies;
using CoDecode.Members;
using CoDecode.Members.Span;
using CoDecode.Members.Tagging;
using CoDecode.Reranking.Clusters;
using CoDecode.Reranking.Features;
using CoDecode.Treebanks;
using CoDecode.Treebanks.Heads;

namespace CoDecode.Reranking.Training;

/// <summary>
/// Makes the training set's lists, morphology and dependencies, each sentence's with models that never saw it.
/// Only then are they as wrong as those of new text.
/// </summary>
internal sealed class Jackknifer(IReadOnlyList<Tree> trees, RerankerOptions options)
{
    private const int CalibrationTrees = 300;

    private readonly Folds _folds = new(trees.Count, Math.Min(options.Folds, trees.Count));
    private readonly WorkCache _cache = new(options.CacheFolder, options.Note);
    private readonly string _treebank = options.CacheFolder is null ? "" : WorkCache.Identify(trees);

    public static IReadOnlyList<ScoredTree>[] Parse(IMember member, IEnumerable<Tree> gold, int size, int threads)
    {
        Sentence[] sentences = [.. Batches.SentencesOf(gold).Select(sentence => sentence with { KBest = size })];
        var parses = Batches.Map(sentences, threads, new MemberDecoder(member, [], new()).DecodeAlone);
        return Array.ConvertAll(parses, parse => parse.Trees);
    }

    /// <summary>Some of the dev trees calibrate the confidences of each fold's member, as they did the model's.</summary>
    public IReadOnlyList<ScoredTree>[] Lists(Model model, IReadOnlyList<Tree> dev)
    {
        Tree[] sample = [.. dev.Where((_, index) => index % (1 + (dev.Count / CalibrationTrees)) == 0)];
        var (size, fingerprint) = (options.TrainingListSize, model.Member.Info.Fingerprint);
        var inputs = $"{_treebank} {WorkCache.Identify(sample)} {_folds} {fingerprint} {size}";
        return _folds.Map(options.Threads, (fold, threads) => _cache.GetLists($"lists-{fold + 1}", inputs, () =>
        {
            options.Note($"Fold {fold + 1} of {_folds.Count}: training a {model.Member.Info.Kind} member and listing its trees.");
            var member = Retraining.Like(model, Pick(_folds.Outside(fold)), sample, threads);
            return Parse(member, Pick(_folds.Inside(fold)), size, threads);
        }));
    }

    /// <summary>Trains the models that the families need, and annotates the training set.</summary>
    public (Annotator Annotator, Annotation[] Annotations) Annotate(
        FeatureFamilies families, IReadOnlyList<Tree> dev, bool keepFunctionTags)
    {
        (WordTagger? tagger, IReadOnlyList<Token>[]? tagged) =
            families.HasFlag(FeatureFamilies.Morphology) ? Morphology() : default;
        (Model? parser, IReadOnlyList<Arc>[]? arcs) = families.HasFlag(FeatureFamilies.Dependency)
            ? Dependencies(options.Dependencies ?? [.. trees.Select(Derive)], dev)
            : default;
        var network = families.HasFlag(FeatureFamilies.Network) ? Network(keepFunctionTags) : null;
        return (new Annotator(tagger, parser, network), [.. trees.Select((_, i) => new Annotation(tagged?[i], arcs?[i]))]);
    }

    private (WordTagger Tagger, IReadOnlyList<Token>[] Tagged) Morphology()
    {
        var (trainer, inputs) = (new TaggerTrainer(trees, options.Seed, options.Threads), $"{_treebank} {options.Seed}");
        var tagged = _cache.GetLists("tags", inputs, () =>
        {
            options.Note($"Tagging the treebank in {TaggerTrainer.Folds} folds.");
            return [.. trainer.Jackknife().Select(sentence => new[] { new ScoredTree(new Tree(sentence.Tokens, []), 0, []) })];
        });
        return (
            _cache.Get("tagger", inputs, trainer.Train, (writer, tagger) => tagger.Write(writer), WordTagger.Read),
            Array.ConvertAll(tagged, list => list[0].Tree.Tokens));
    }

    /// <summary>The dependency treebank may hold any of the sentences, tokenised in any way, or none of them.</summary>
    private (Model Parser, IReadOnlyList<Arc>[] Arcs) Dependencies(IReadOnlyList<Tree> treebank, IReadOnlyList<Tree> dev)
    {
        DependencyKind.Register();
        var usable = Without(treebank, dev);
        var inputs = $"{(options.CacheFolder is null ? "" : WorkCache.Identify(usable))} {options.Seed}";
        var whole = _cache.GetModel("dependency-parser", inputs, () => TrainParser(usable, options.Threads, "Training"));
        var parses = _folds.Map(options.Threads, (fold, threads) => _cache.GetLists(
            $"dependencies-{fold + 1}", $"{_treebank} {_folds} {inputs}", () =>
            {
                var inside = Pick(_folds.Inside(fold));
                var others = Without(usable, inside);
                var parser = others.Length == usable.Length
                    ? whole
                    : TrainParser(others, threads, $"Fold {fold + 1} of {_folds.Count}: training");
                return Parse(parser.Member, inside, size: 1, threads);
            }));
        return (whole, Array.ConvertAll(parses, list => list[0].Tree.Arcs!));
    }

    /// <summary>It needs no folds, since its two weights come from the dev set. No member can have its negative seed.</summary>
    private Model Network(bool keepFunctionTags)
    {
        var settings = new TrainingOptions("network")
        {
            Seed = ~options.Seed,
            Shape = options.NetworkShape,
            Epochs = options.NetworkEpochs,
            KeepFunctionTags = keepFunctionTags,
            Threads = options.Threads,
        };
        var inputs = $"{_treebank} {options.Seed} {keepFunctionTags} {settings.Shape} {settings.Epochs}";
        return _cache.GetModel("network", inputs, () =>
        {
            options.Note("Training the span network.");
            Model network = null!;
            options.ShowProgress(progress => network = SpanTrainer.Train(trees, [], settings with { Progress = progress }));
            return network;
        });
    }

    /// <summary>The words keep the treebank's own tags, which tell a parser more than universal ones.</summary>
    private Tree Derive(Tree tree) =>
        DependencyTrees.Create(tree.Tokens, HeadDependencies.Of(tree, options.Heads, "").ToTree().Arcs!);

    private static string TextOf(Tree tree) =>
        string.Concat(tree.Tokens.SelectMany(token => WordClusters.KeyOf(token.Word)).Where(char.IsLetterOrDigit));

    private static Tree[] Without(IEnumerable<Tree> treebank, IEnumerable<Tree> heldOut)
    {
        var texts = heldOut.Select(TextOf).ToHashSet();
        Tree[] rest = [.. treebank.Where(tree => !texts.Contains(TextOf(tree)))];
        return rest.Length > 0 ? rest : throw new BadInputException(
            "The dependency treebank has no sentences but those of the dev set or of one fold; leave out those features.");
    }

    private Model TrainParser(Tree[] treebank, int threads, string action)
    {
        options.Note($"{action} a dependency parser on {treebank.Length:N0} trees.");
        return DependencyTrainer.Train(
            treebank, [], new TrainingOptions("dependencies") { Seed = options.Seed, Threads = threads }, new());
    }

    private Tree[] Pick(int[] indices) => Array.ConvertAll(indices, index => trees[index]);
}
