using CoDecode.Dependencies;
using CoDecode.Members;
using CoDecode.Members.Span;
using CoDecode.Members.Storage;
using CoDecode.Members.Tagging;
using CoDecode.Reranking.Clusters;
using CoDecode.Reranking.Features;
using CoDecode.Reranking.Fusion;
using CoDecode.Treebanks.Heads;

namespace CoDecode.Reranking;

/// <summary>What a reranker was trained on, and how well it went.</summary>
/// <param name="Member">The name of the model whose lists it learned from, or empty if they came from files.</param>
/// <param name="Fingerprint">That model's, or empty.</param>
/// <param name="Labels">The labels of its standard.</param>
/// <param name="ListSize">How many trees of a list it chooses from.</param>
/// <param name="Sentences">The lists trained on.</param>
/// <param name="DevSentences">The lists tuned on.</param>
/// <param name="DevBefore">The F1 of their first trees.</param>
/// <param name="DevAfter">Their F1 after reranking.</param>
public sealed record RerankerSummary(
    string Member, string Fingerprint, IReadOnlyList<string> Labels, int ListSize, int Sentences, int DevSentences,
    float DevBefore, float DevAfter);

/// <summary>All that a reranker's file holds. The layout is in docs/file-formats.md.</summary>
internal sealed record RerankerParts(
    RerankerSummary Summary, FeatureSet Set, FeatureWeights Weights, Annotator Annotator, FusionOptions Fusion)
{
    public static RerankerParts Read(PayloadReader reader, string path)
    {
        var summary = new RerankerSummary(
            reader.Text(), reader.Text(), reader.List(reader.Text), reader.Int(), reader.Int(), reader.Int(), reader.Float(),
            reader.Float());
        var (families, heads, scale, depth) = ((FeatureFamilies)reader.Int(), reader.Text(), reader.Weight(), reader.Int());
        PayloadReader.Require(
            FeatureFamilies.All.HasFlag(families) && summary.ListSize > 0 && scale > 0 && depth >= 0, "a setting is impossible");
        var (usesConfidences, fusion) = (reader.Int() != 0, ReadFusion(reader));
        var weights = FeatureWeights.Read(reader);
        var clusters = families.HasFlag(FeatureFamilies.Brown)
            ? new WordClusters(reader.List(() => new ClusterEntry(reader.Text(), reader.Text(), 0)))
            : null;
        var tagger = families.HasFlag(FeatureFamilies.Morphology) ? WordTagger.Read(reader) : null;
        var parser = families.HasFlag(FeatureFamilies.Dependency) ? ReadModel(reader, path, DependencyKind.Name) : null;
        var network = families.HasFlag(FeatureFamilies.Network) ? ReadModel(reader, path, SpanMember.Kind) : null;
        var set = new FeatureSet(families, HeadRules.Parse(heads, $"{path}, head rules"))
        {
            ScoreScale = scale,
            UsesConfidences = usesConfidences,
            Clusters = clusters,
            ClusterDepth = depth,
        };
        return new RerankerParts(summary, set, weights, new Annotator(tagger, parser, network), fusion);
    }

    public void Write(PayloadWriter writer)
    {
        writer.Text(Summary.Member);
        writer.Text(Summary.Fingerprint);
        writer.List(Summary.Labels, writer.Text);
        Array.ForEach([Summary.ListSize, Summary.Sentences, Summary.DevSentences], writer.Int);
        Array.ForEach([Summary.DevBefore, Summary.DevAfter], writer.Float);
        writer.Int((int)Set.Families);
        writer.Text(Set.Heads.Text);
        writer.Float(Set.ScoreScale);
        Array.ForEach([Set.ClusterDepth, Set.UsesConfidences ? 1 : 0, (int)Fusion.Weighting, Fusion.N], writer.Int);
        writer.Array<double>([Fusion.Beta, Fusion.Threshold]);
        Weights.Write(writer);
        if (Set.Clusters is { } clusters)
        {
            // The counts, which settle between two entries of one word, are not stored.
            writer.List(clusters.Entries, entry =>
            {
                var path = clusters.PathOf(entry.Word)!;
                writer.Text(entry.Word);
                writer.Text(path[..Math.Min(path.Length, Set.ClusterDepth)]);
            });
        }

        Annotator.Tagger?.Write(writer);
        foreach (var model in new[] { Annotator.Dependencies, Annotator.Network }.OfType<Model>())
        {
            writer.Array<byte>(model.File);
        }
    }

    private static FusionOptions ReadFusion(PayloadReader reader)
    {
        var (weighting, count) = ((Weighting)reader.Int(), reader.Int());
        return Enum.IsDefined(weighting) && count > 0
            && reader.Array<double>() is [>= 0 and <= 1000 and var beta, >= 0 and <= 1 and var threshold]
            ? new FusionOptions { Weighting = weighting, N = count, Beta = beta, Threshold = threshold }
            : throw new InvalidDataException("its settings for fusion are impossible");
    }

    private static Model ReadModel(PayloadReader reader, string path, string kind)
    {
        DependencyKind.Register();
        var model = ModelFile.Open(reader.Array<byte>().ToArray(), path);
        PayloadReader.Require(model.Member.Info.Kind == kind, $"its {kind} model is of another kind");
        return model;
    }
}
