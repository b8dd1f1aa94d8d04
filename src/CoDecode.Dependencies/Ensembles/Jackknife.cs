using CoDecode.Decoding;
using CoDecode.Treebanks;

namespace CoDecode.Dependencies.Ensembles;

/// <summary>Parses a training set as if it were new text.</summary>
public static class Jackknife
{
    private const int BatchSize = 32;

    /// <summary>
    /// Parses each fold with the member that <paramref name="train"/> makes from the fold's number and all other trees.
    /// Folds are consecutive, so that a parser has seldom seen the rest of a sentence's document.
    /// </summary>
    public static List<Tree> Parse(
        IReadOnlyList<Tree> trees, int folds, bool goldTags, int threads, Func<int, IReadOnlyList<Tree>, IMember> train)
    {
        var parses = new List<Tree>(trees.Count);
        var parallel = new ParallelOptions { MaxDegreeOfParallelism = threads };
        for (var fold = 0; fold < folds; fold++)
        {
            var (start, end) = (parses.Count, (int)((fold + 1L) * trees.Count / folds));
            var member = train(fold, [.. trees.Take(start), .. trees.Skip(end)]);
            Sentence[][] batches = [.. trees.Take(start..end).Select(tree => SentenceOf(tree, goldTags)).Chunk(BatchSize)];
            var passes = new FirstPass[batches.Length][];
            Parallel.For(0, batches.Length, parallel, batch => passes[batch] = member.AnalyseAlone(batches[batch]));
            parses.AddRange(passes.SelectMany(batch => batch).Select(pass => pass.Trees![0].Tree));
        }

        return parses;
    }

    private static Sentence SentenceOf(Tree tree, bool goldTags) => new([.. tree.Tokens.Select(token => token.Word)])
    {
        Tags = goldTags ? [.. tree.Tokens.Select(token => token.Tag)] : null,
        Features = goldTags ? [.. tree.Tokens.Select(token => token.Features)] : null,
    };
}
