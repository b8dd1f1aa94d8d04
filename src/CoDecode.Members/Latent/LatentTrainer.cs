using CoDecode.Decoding;
using CoDecode.Learning;
using CoDecode.Members.Grammars;
using CoDecode.Members.Latent.Training;
using CoDecode.Members.Latent.Words;
using CoDecode.Members.Tagging;
using CoDecode.Treebanks;

namespace CoDecode.Members.Latent;

/// <summary>Trains latent members. The result depends on the seed, never on the threads.</summary>
public static class LatentTrainer
{
    private const int SmallTreebank = 120_000;

    /// <summary>Every tree has a word. The dev trees, if any, give the model's score and calibrate its confidences.</summary>
    public static Model Train(IReadOnlyList<Tree> trees, IReadOnlyList<Tree> dev, TrainingOptions options, LatentOptions latent)
    {
        ArgumentOutOfRangeException.ThrowIfZero(trees.Count);
        ArgumentOutOfRangeException.ThrowIfLessThan(latent.Grammars, 1);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(latent.Grammars, LatentOptions.MaxGrammars);
        ArgumentOutOfRangeException.ThrowIfNegative(latent.Rounds ?? 0);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(latent.Rounds ?? 0, LatentOptions.MaxRounds);
        var training = new GrammarTraining(trees, dev, options);
        return training.Finish(Learn(training.Trees, training.TreesAsRead, training.Labels, training.Tagger, options, latent));
    }

    /// <summary>The labels and the tagger may come from a larger treebank, of which the trees are a fold.</summary>
    internal static LatentGrammar Learn(
        IReadOnlyList<Tree> trees,
        IReadOnlyList<Tree> withFunctionTags,
        LabelSet labels,
        WordTagger tagger,
        TrainingOptions options,
        LatentOptions latent)
    {
        var words = new LexiconBuilder(trees, tagger, latent, options);
        var size = trees.Sum(tree => tree.Tokens.Count);
        var rounds = latent.Rounds ?? RoundsFor(size, latent.Grammars);

        // Function tags guide the splits of a small treebank, but take states from a large one. A product gains from both kinds.
        IReadOnlyList<Tree>[] guides = size < SmallTreebank ? [withFunctionTags, trees] : [trees, withFunctionTags];
        BinaryTreebank[] treebanks =
            [.. guides.Take(latent.Grammars).Select(guide => new BinaryTreebank(trees, guide, labels, words))];
        var (projections, factors) = (Array.Empty<SplitGrammar>(), new SplitGrammar[latent.Grammars]);
        for (var index = 0; index < factors.Length; index++)
        {
            var random = new SeededRandom((ulong)options.Seed).Fork(index);
            var learner = new SplitMerge(treebanks[index % treebanks.Length], random, options.Threads);
            for (var round = 1; round <= rounds; round++)
            {
                learner.RunRound();
                options.Note(
                    $"Grammar {index + 1} of {factors.Length}, round {round} of {rounds}: {learner.States:N0} states, " +
                    $"log likelihood {learner.LogLikelihood:N0}.");
            }

            var grammars = learner.Finish(words, index > 0 ? [rounds] : [.. PruningRounds(rounds), rounds]);
            (projections, factors[index]) = (index > 0 ? projections : grammars[..^1], grammars[^1]);
        }

        return new LatentGrammar(words.Lexicon, rounds, projections, factors);
    }

    /// <summary>A product evens out the overfitting of its grammars, so they can be a round larger.</summary>
    private static int RoundsFor(int words, int grammars)
    {
        var alone = 1 + Array.FindAll([500, 5_000, 20_000, SmallTreebank, 600_000], step => words >= step).Length;
        return grammars >= 3 && words < SmallTreebank ? alone + 1 : alone;
    }

    /// <summary>A pass costs more than it saves unless the next grammar is much larger.</summary>
    private static int[] PruningRounds(int rounds) => rounds switch
    {
        < 4 => [0],
        4 => [0, 2],
        5 => [0, 3],
        _ => [0, 2, 4],
    };
}
