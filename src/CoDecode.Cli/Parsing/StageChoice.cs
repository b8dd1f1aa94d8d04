using CoDecode.Decoding;
using CoDecode.Dependencies;
using CoDecode.Reranking.Fusion;
using CoDecode.Reranking.Stages;

namespace CoDecode.Cli.Parsing;

/// <summary>The stages that the user asked for. Fusion's settings are null where they were not given.</summary>
internal sealed record StageChoice(int? N, double? Beta, double? Threshold)
{
    /// <exception cref="UsageException">The lead has no phrases to fuse.</exception>
    public IListStage[] Open(MemberInfo lead)
    {
        if (lead.Kind == DependencyKind.Name)
        {
            throw new UsageException(
                "--fuse needs a constituency model as the lead, and "
                + $"'{lead.Name}' is a dependency model. 'combine' fuses dependency trees.");
        }

        return [new FusionStage(Complete(FusionDefaults.For(lead)))];
    }

    /// <summary>A β asks for voting by score, which settings that were chosen for another way of voting do not suit.</summary>
    public FusionOptions Complete(FusionOptions suited)
    {
        var defaults = Beta is null || suited.Weighting is Weighting.Score or Weighting.Mixed ? suited : new FusionOptions();
        return defaults with { N = N ?? defaults.N, Beta = Beta ?? defaults.Beta, Threshold = Threshold ?? defaults.Threshold };
    }
}
