using CoDecode.Treebanks;

namespace CoDecode.Cli.Training;

/// <summary>The trees to learn from and the trees to measure on.</summary>
internal sealed record TrainingData(IReadOnlyList<Tree> Train, IReadOnlyList<Tree> Dev)
{
    /// <summary>The cost of a sentence grows with the cube of its length.</summary>
    public const int MaxWords = 300;

    private const int MinTreesToHoldOut = 100;
    private const int MaxHeldOut = 1000;

    public static TrainingData Of(List<Tree> trees, List<Tree>? dev, Func<TrainingData, IReadOnlyList<Tree>> findMore)
    {
        var data = dev is null ? HoldOut(trees) : new TrainingData(trees, dev);
        data = data with { Train = [.. data.Train, .. findMore(data)] };
        Terminal.Note(
            $"Training on {data.Train.Count:N0} trees of {data.Train.Sum(tree => tree.Tokens.Count):N0} words; " + (
                data.Dev.Count == 0 ? "too few to hold any out, so the last epoch is kept."
                : dev is null ? $"{data.Dev.Count:N0} more are held out as the dev set."
                : $"the dev set has {data.Dev.Count:N0}."));
        return data;
    }

    /// <summary>
    /// Reads trees. All malformed ones are reported before the run stops, so that one pass of mending is enough.
    /// </summary>
    public static List<Tree> ReadUsable(IReadOnlyList<string> paths, TreebankOptions options)
    {
        var malformed = 0;
        var trees = TreebankReader.Read(paths, options with
        {
            // Function tags are learned for peers even where the member's trees are to have none.
            KeepFunctionTags = true,
            OnError = error =>
            {
                malformed++;
                Terminal.Note($"error: {error.Message}");
            },
        }).ToList();
        var place = string.Join(", ", paths);
        if (malformed > 0)
        {
            throw new BadInputException(
                $"{place}: {malformed:N0} malformed; mend them, "
                + "or keep the sound trees with 'codecode convert --keep-function-tags'.");
        }

        if (trees.RemoveAll(tree => tree.Tokens.Count is 0 or > MaxWords) is > 0 and var skipped)
        {
            Terminal.Note($"{place}: left out {skipped:N0} with no words or over {MaxWords}.");
        }

        return trees.Count > 0 ? trees : throw new BadInputException($"{place}: no usable trees.");
    }

    private static TrainingData HoldOut(List<Tree> trees)
    {
        if (trees.Count < MinTreesToHoldOut)
        {
            return new TrainingData(trees, []);
        }

        var every = Math.Max(20, trees.Count / MaxHeldOut);
        return new TrainingData(
            [.. trees.Where((_, i) => i % every != every - 1)], [.. trees.Where((_, i) => i % every == every - 1)]);
    }
}
