using CoDecode.Decoding;
using CoDecode.Members;
using CoDecode.Members.Tuning;
using CoDecode.Reranking.Clusters;
using CoDecode.Reranking.Features;
using CoDecode.Reranking.Fusion;
using CoDecode.Treebanks;
using CoDecode.Treebanks.Scoring;

namespace CoDecode.Reranking.Training;

/// <summary>Where the lists come from. A given list has the words of its gold tree, or no trees.</summary>
/// <param name="Model">Makes the lists that are not given.</param>
public sealed record ListSource(Model? Model)
{
    /// <summary>For each training tree, a list by a parser that never saw it.</summary>
    public IReadOnlyList<IReadOnlyList<ScoredTree>>? Train { get; init; }

    public IReadOnlyList<IReadOnlyList<ScoredTree>>? Dev { get; init; }
}

/// <summary>A reranker and what the dev set says of it beyond its summary.</summary>
/// <param name="Reranker">The reranker.</param>
/// <param name="PValue">That of its gain over the first trees.</param>
/// <param name="Fused">The F1 of fusing the reranked lists.</param>
/// <param name="Oracle">The F1 of the best tree of each list.</param>
public sealed record RerankerResult(Reranker Reranker, double PValue, double Fused, double Oracle);

/// <summary>Trains rerankers. The result depends on the seed, never on the threads.</summary>
public static class RerankerTrainer
{
    /// <summary>Few, for a small text. Its rarest words are left out, so that training too meets words without one.</summary>
    private static readonly BrownOptions OwnClusters = new() { Clusters = 200, MinCount = 2 };

    /// <summary>The trees have their function tags and a word each. There are at least two, and at least one dev tree.</summary>
    /// <exception cref="BadInputException">No list of the one set or of the other has a tree.</exception>
    public static RerankerResult Train(
        IReadOnlyList<Tree> trees, IReadOnlyList<Tree> dev, ListSource source, RerankerOptions options)
    {
        var (set, jackknifer) = (ChooseFeatures(trees, options), new Jackknifer(trees, options));
        var devLists = source.Dev ?? Jackknifer.Parse(source.Model!.Member, dev, options.ListSize, options.Threads);
        var lists = source.Train ?? jackknifer.Lists(source.Model!, dev);
        if (lists.All(list => list.Count == 0) || devLists.All(list => list.Count == 0))
        {
            throw new BadInputException($"No {(lists.All(list => list.Count == 0) ? "training" : "dev")} list has a tree.");
        }

        var keepFunctionTags = devLists.SelectMany(list => list.Take(1)).SelectMany(tree => tree.Tree.Constituents)
            .Any(phrase => FunctionTags.AreIn(phrase.Label));
        Example[] Examples(
            IReadOnlyList<Tree> gold, IReadOnlyList<IReadOnlyList<ScoredTree>> listed, int size, Annotation[] annotations) =>
        [
            .. Enumerable.Range(0, gold.Count).Where(i => listed[i].Count > 0).Select(i => new Example(
                keepFunctionTags ? gold[i] : FunctionTags.Cut(gold[i]), [.. listed[i].Take(size)], annotations[i])),
        ];

        var (annotator, annotations) = jackknifer.Annotate(set.Families, dev, keepFunctionTags);
        var train = Examples(trees, lists, options.TrainingListSize, annotations);
        var held = Examples(
            dev, devLists, options.ListSize, Batches.Map(Batches.SentencesOf(dev), options.Threads, annotator.Annotate));
        options.Note($"{train.Length:N0} training lists have an F1 of {FirstF1(train):F2}, and at best {OracleF1(train):F2}.");
        set = set with { UsesConfidences = train.Concat(held).All(example => Ballot.HasConfidences(example.List)) };
        var fit = new WeightSearch(train, held, set, options).Run();

        var pool = new ExtractorPool(fit.Set);
        var reranked = Array.ConvertAll(
            held, example => Reranker.Reorder(example.List, pool.Read(example.List, example.Annotation, fit.Weights.Score)));
        BracketCounts[] after = [.. held.Zip(reranked, (example, list) => BracketCounts.Of(example.Gold, list[0].Tree))];
        var fusion = FusionTuner.Tune(reranked, [.. held.Select(each => each.Gold)], EvalParameters.Default, options.Threads);
        var member = source.Model?.Member.Info;
        var summary = new RerankerSummary(
            member?.Name ?? "", member?.Fingerprint ?? "", member?.Labels.Names ?? LabelsOf(train), options.ListSize,
            train.Length, held.Length, (float)FirstF1(held), (float)DevSet.F1(after));
        var reranker = Reranker.Create(new RerankerParts(summary, fit.Set, fit.Weights, annotator, fusion.Options));
        var fused = held.Zip(reranked, (example, list) => BracketCounts.Of(example.Gold, Fuser.Fuse(list, fusion.Options).Tree));
        return new RerankerResult(
            reranker, PermutationTest.PValue([.. held.Select(each => each.Counts[0])], after), DevSet.F1(fused), OracleF1(held));
    }

    private static string[] LabelsOf(Example[] examples) =>
        [.. examples.SelectMany(example => example.Gold.Constituents).Select(phrase => phrase.Label).Distinct()];

    private static double FirstF1(Example[] examples) => DevSet.F1(examples.Select(example => example.Counts[0]));

    private static double OracleF1(Example[] examples) =>
        DevSet.F1(examples.Select(example => example.Counts.MaxBy(counts => counts.F1)));

    /// <summary>Leaves out morphology if the treebank has none, and makes the clusters if none are given.</summary>
    private static FeatureSet ChooseFeatures(IReadOnlyList<Tree> trees, RerankerOptions options)
    {
        var families = options.Families;
        if (families.HasFlag(FeatureFamilies.Morphology) && trees.All(tree => tree.Tokens.All(token => token.Features == "")))
        {
            options.Note("The treebank has no morphology, so those features are left out.");
            families &= ~FeatureFamilies.Morphology;
        }

        return new FeatureSet(families, options.Heads)
        {
            Clusters = !families.HasFlag(FeatureFamilies.Brown) ? null : options.Clusters ?? BrownClustering.Learn(
                Batches.SentencesOf(trees).Select(sentence => sentence.Words), OwnClusters with { Threads = options.Threads }),
        };
    }
}
