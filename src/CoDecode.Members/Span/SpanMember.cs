using System.Collections.Concurrent;
using CoDecode.Decoding;

namespace CoDecode.Members.Span;

/// <summary>The member of kind <c>span</c>. Each call borrows its scratch space from a pool.</summary>
internal sealed class SpanMember(SpanModel model, string name, string fingerprint, uint[] sketch) : IMember
{
    public const string Kind = "span";

    private readonly ConcurrentStack<SpanAnalyser> _idle = new();

    public SpanModel Model { get; } = model;

    public MemberInfo Info { get; } = new(name, Kind, fingerprint, model.Labels, model.Tags.Tags, FeaturesOf(model))
    {
        Sketch = sketch,
        StateWidth = 2 * model.Network.Shape.Recurrent,
    };

    public Calibration Calibration { get; init; } = Calibration.None;

    public FirstPass[] Analyse(IReadOnlyList<Sentence> batch) => Analyse(batch, withEvidence: true);

    public FirstPass[] AnalyseAlone(IReadOnlyList<Sentence> batch) => Analyse(batch, withEvidence: false);

    private FirstPass[] Analyse(IReadOnlyList<Sentence> batch, bool withEvidence)
    {
        if (batch.Count == 0)
        {
            return [];
        }

        var analyser = _idle.TryPop(out var borrowed) ? borrowed : new SpanAnalyser(Model);
        var result = analyser.Analyse(batch, withEvidence);
        _idle.Push(analyser);
        return result;
    }

    /// <summary>To a peer, the role of a phrase is a feature of its first word and of its last.</summary>
    private static string[] FeaturesOf(SpanModel model) =>
        [.. model.Tags.Features, .. model.Roles.Names.SelectMany(role => new[] { $"Opens={role}", $"Closes={role}" })];
}
