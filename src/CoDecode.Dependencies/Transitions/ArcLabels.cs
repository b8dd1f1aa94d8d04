using CoDecode.Learning;
using CoDecode.Members.Storage;

namespace CoDecode.Dependencies.Transitions;

/// <summary>What a reduction can write on an arc.</summary>
/// <param name="Relation">An index into <see cref="ArcLabels.Relations"/>.</param>
/// <param name="Marks">Its part in the encoding of crossing arcs.</param>
/// <param name="IsRoot">Whether it is for the root, and then for no other word.</param>
internal readonly record struct ArcLabel(int Relation, PathMarks Marks, bool IsRoot);

/// <summary>The labels that a model's parsers choose from.</summary>
internal sealed class ArcLabels(string[] relations, ArcLabel[] labels)
{
    /// <summary>A rarer marked label could not be learned, and would only slow every decision.</summary>
    private const int MinMarkedCount = 4;

    /// <summary>The relation of Universal Dependencies for a word about which nothing more is known.</summary>
    private const string Unspecified = "dep";

    public string[] Relations => relations;

    public ArcLabel[] All => labels;

    /// <summary>The number of labels, rounded up to whole vectors.</summary>
    public int Width { get; } = Matrix.Pad(labels.Length);

    public static ArcLabels Learn(IEnumerable<MarkedArc[]> trees)
    {
        var counts = trees.SelectMany(arcs => arcs).CountBy(arc => (arc.Relation, arc.Marks, IsRoot: arc.Head == 0)).ToList();
        var kept =
            counts.Select(pair => pair.Value < MinMarkedCount ? pair.Key with { Marks = 0 } : pair.Key).Distinct().ToList();
        if (kept.All(label => label.IsRoot))
        {
            kept.Add((Unspecified, 0, false));
        }

        string[] relations = [.. kept.Select(label => label.Relation).Distinct().Order(StringComparer.Ordinal)];
        return new(
            relations, [.. kept.Select(key => new ArcLabel(Array.IndexOf(relations, key.Relation), key.Marks, key.IsRoot))]);
    }

    public static ArcLabels Read(PayloadReader reader)
    {
        var relations = reader.List(reader.Text);
        var labels = reader.List(() => new ArcLabel(reader.Int(), (PathMarks)reader.Int(), reader.Int() != 0));
        PayloadReader.Require(
            relations.All(name => name.Length > 0) && relations.Distinct().Count() == relations.Length
            && labels.All(label => (uint)label.Relation < relations.Length) && labels.DistinctBy(l => l.IsRoot).Count() == 2,
            "its relations are inconsistent");
        return new(relations, labels);
    }

    public void Write(PayloadWriter writer)
    {
        writer.List(relations, writer.Text);
        writer.List(labels, label => Array.ForEach([label.Relation, (int)label.Marks, label.IsRoot ? 1 : 0], writer.Int));
    }

    /// <summary>The label of an arc of the training trees.</summary>
    public int Find(MarkedArc arc)
    {
        var wanted = new ArcLabel(Array.IndexOf(relations, arc.Relation), arc.Marks, arc.Head == 0);
        return Array.IndexOf(labels, wanted) is >= 0 and var found ? found : Array.IndexOf(labels, wanted with { Marks = 0 });
    }

    public MarkedArc ToArc(int head, int label) => new(head, relations[labels[label].Relation], labels[label].Marks);
}
