using CoDecode.Decoding;

namespace CoDecode.Server.Pipeline;

/// <summary>Why a stage gave a sentence no trees.</summary>
internal sealed class StageFailedException(IListStage stage, Exception cause)
    : Exception($"{stage.Name} failed: {cause.Message}", cause);

/// <summary>Puts the lead's trees through the stages, and cuts its lists to the length that was asked for.</summary>
internal sealed class StageRunner(IReadOnlyList<IListStage> stages)
{
    private readonly int _listSize = stages.Count == 0 ? 1 : stages.Max(stage => stage.ListSize);

    /// <summary>Has the lead make lists for the stages, if it has any and its trees are wanted.</summary>
    public Job Plan(Job job, string lead) =>
        stages.Count > 0 && job.Wanted.Contains(lead) ? job with { ListSize = _listSize } : job;

    /// <summary>Replaces the lead's parses, and returns each sentence's fault, if it has one.</summary>
    public StageFailedException?[] Run(Job[] jobs, MemberParse[] parses)
    {
        var faults = new StageFailedException?[jobs.Length];
        try
        {
            Refine(jobs, parses);
        }
        catch (StageFailedException error) when (jobs.Length == 1)
        {
            faults[0] = error;
        }
        catch (StageFailedException)
        {
            for (var s = 0; s < jobs.Length; s++)
            {
                MemberParse[] lone = [parses[s]];
                (faults[s], parses[s]) = (Run([jobs[s]], lone)[0], lone[0]);
            }
        }

        return faults;
    }

    private static bool IsStaged(Job job, MemberParse parse) =>
        job.ListSize is not null && parse.Trees is [{ IsPartial: false }, ..];

    /// <summary>The list without the peers is staged too, so that an explanation shows only their changes.</summary>
    private void Refine(Job[] jobs, MemberParse[] parses)
    {
        var lists = new List<TreeList>(jobs.Length);
        foreach (var (job, parse) in jobs.Zip(parses).Where(pair => IsStaged(pair.First, pair.Second)))
        {
            lists.Add(new TreeList(job.Sentence, parse.Trees, parse.Calibration));
            if (parse.Unadvised is { } alone)
            {
                lists.Add(new TreeList(job.Sentence, alone.Trees, alone.Calibration));
            }
        }

        Apply(lists);
        for (int s = 0, next = 0; s < jobs.Length; s++)
        {
            var (trees, alone) = (parses[s].Trees, parses[s].Alone);
            if (IsStaged(jobs[s], parses[s]))
            {
                trees = lists[next++].Trees;
                alone = alone is null ? null : parses[s].Unadvised is null ? trees[0] : lists[next++].Trees[0];
            }

            parses[s] = parses[s] with { Trees = [.. trees.Take(jobs[s].Sentence.KBest)], Alone = alone, Unadvised = null };
        }
    }

    private void Apply(List<TreeList> lists)
    {
        foreach (var stage in lists.Count == 0 ? [] : stages)
        {
            try
            {
                var trees = stage.Apply(lists);
                for (var i = 0; i < lists.Count; i++)
                {
                    lists[i] = lists[i] with { Trees = trees[i] };
                }
            }
            catch (Exception error)
            {
                throw new StageFailedException(stage, error);
            }
        }
    }
}
