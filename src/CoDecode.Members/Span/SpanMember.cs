using System.Collections.Concurrent;
using CoDecode.Decoding;
using CoDecode.Members.Storage;

namespace CoDecode.Members.Span;

/// <summary>The member of kind <c>span</c>. Each call borrows its scratch space from a pool.</summary>
internal sealed class SpanMember(SpanModel model, string name, string fingerprint, uint[] sketch) : IStoredMember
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

    public static SpanMember Read(PayloadReader reader, MemberHeader header) =>
        new(SpanModelFormat.Read(reader), header.Name, header.Fingerprint, header.Sketch) { Calibration = header.Calibration };

    public void Write(PayloadWriter writer) => SpanModelFormat.Write(writer, Model);

    public IEnumerable<(string Name, string Value)> Describe(TrainingSummary summary)
    {
        var shape = Model.Network.Shape;
        return
        [
            ("network", $"embedding {shape.Input}, {shape.Layers} BiLSTM layers of {shape.Recurrent}, spans {shape.Span}"),
            ("weights", $"{Model.Network.WeightCount:N0}"),
            summary.DescribeData(),
            ("training", $"seed {summary.Seed}, epoch {summary.BestEpoch} of {summary.Epochs}"),
            summary.DescribeScore("F1"),
        ];
    }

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
