using CoDecode.Server.Pipeline;
using CoDecode.Treebanks;
using V1 = CoDecode.Protocol.V1;

namespace CoDecode.Server.Wire;

/// <summary>Explanations as the Parser service sends them.</summary>
internal static class ExplanationWire
{
    public static V1.Explanation Write(Explanation explanation) => new()
    {
        Added = { explanation.Added.Select(Write) },
        Removed = { explanation.Removed.Select(Write) },
        ConfidenceAlone = explanation.ConfidenceAlone,
    };

    public static Explanation Read(V1.Explanation explanation) =>
        new([.. explanation.Added.Select(Read)], [.. explanation.Removed.Select(Read)], explanation.ConfidenceAlone);

    private static V1.ChangedPhrase Write(ChangedPhrase change)
    {
        var message = new V1.ChangedPhrase { Label = change.Phrase.Label, Start = change.Phrase.Start, End = change.Phrase.End };
        if (change.Alone is { } alone)
        {
            message.ConfidenceAlone = alone;
        }

        if (change.Together is { } together)
        {
            message.ConfidenceTogether = together;
        }

        return message;
    }

    private static ChangedPhrase Read(V1.ChangedPhrase change) => new(
        new Constituent(change.Label, change.Start, change.End),
        change.HasConfidenceAlone ? change.ConfidenceAlone : null,
        change.HasConfidenceTogether ? change.ConfidenceTogether : null);
}
