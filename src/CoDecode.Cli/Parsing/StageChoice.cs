using CoDecode.Decoding;
using CoDecode.Dependencies;
using CoDecode.Reranking;
using CoDecode.Reranking.Fusion;
using CoDecode.Reranking.Stages;
using CoDecode.Treebanks;

namespace CoDecode.Cli.Parsing;

/// <summary>The stages that the user asked for. Fusion's settings are null where they were not given.</summary>
internal sealed record StageChoice(string? RerankerPath, bool Fuse, int? N, double? Beta, double? Threshold)
{
    /// <exception cref="UsageException">The lead has no phrases to rerank or fuse.</exception>
    /// <exception cref="BadInputException">The reranker cannot be read, or is of another standard.</exception>
    public IListStage[] Open(MemberInfo lead, Action<string> note)
    {
        if (lead.Kind == DependencyKind.Name)
        {
            throw new UsageException(
                $"{(RerankerPath is null ? "--fuse" : "--reranker")} needs a constituency model as the lead, and "
                + $"'{lead.Name}' is a dependency model. 'combine' fuses dependency trees.");
        }

        if (RerankerPath is null)
        {
            return [new FusionStage(Complete(FusionDefaults.For(lead)))];
        }

        var reranker = Reranker.Load(RerankerPath);
        Check(reranker.Summary, lead, note);
        var reranking = new RerankingStage(reranker);
        return Fuse ? [reranking, new FusionStage(Complete(reranker.Fusion))] : [reranking];
    }

    /// <summary>A β asks for voting by score, which settings that were chosen for another way of voting do not suit.</summary>
    public FusionOptions Complete(FusionOptions suited)
    {
        var defaults = Beta is null || suited.Weighting is Weighting.Score or Weighting.Mixed ? suited : new FusionOptions();
        return defaults with { N = N ?? defaults.N, Beta = Beta ?? defaults.Beta, Threshold = Threshold ?? defaults.Threshold };
    }

    private void Check(RerankerSummary made, MemberInfo lead, Action<string> note)
    {
        if (made.Fingerprint == lead.Fingerprint)
        {
            return;
        }

        if (!LabelSet.AreAlike(made.Labels, lead.Labels.Names))
        {
            var own = lead.Labels.Names;
            var examples = made.Labels.Except(own).Concat(own.Except(made.Labels)).Take(5);
            throw new BadInputException(
                $"{RerankerPath}: the reranker is for another standard than that of the lead, '{lead.Name}': "
                + $"only one of them has labels such as {string.Join(", ", examples)}");
        }

        if (made.Fingerprint != "")
        {
            note($"{RerankerPath} was made for the model '{made.Member}' ({made.Fingerprint}), not for '{lead.Name}' "
                + $"({lead.Fingerprint}), so it may help less or do harm");
        }
    }
}
