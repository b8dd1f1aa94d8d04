using System.Collections.Concurrent;
using CoDecode.Decoding;
using CoDecode.Dependencies.Simplification;
using CoDecode.Dependencies.Transitions;
using CoDecode.Members;
using CoDecode.Members.Storage;
using CoDecode.Members.Tagging;
using CoDecode.Treebanks;

namespace CoDecode.Dependencies;

/// <summary>One LR parser, or several that vote, with their tagger. Each call borrows its scratch space from a pool.</summary>
internal sealed class DependencyMember(
    MemberHeader header, Simplifier simplifier, WordTagger tagger, ArcLabels labels, LrParser[] parsers) : IStoredMember
{
    private readonly ConcurrentStack<(ParserGroup Group, PeerAdvice Advice)> _idle = new();

    public MemberInfo Info { get; } = new(
        header.Name, DependencyKind.Name, header.Fingerprint,
        new LabelSet(labels.Relations, [.. labels.Relations.Select((_, index) => new[] { index })]),
        tagger.Tags, [.. tagger.Features, .. PeerAdvice.FeatureNames(labels.Relations)])
    {
        Sketch = header.Sketch,
    };

    public Calibration Calibration => header.Calibration;

    /// <summary>They tag for some of an ensemble's parsers, which would otherwise all share one tagger's mistakes.</summary>
    public WordTagger[] OtherTaggers { get; init; } = [];

    public static DependencyMember Read(PayloadReader reader, MemberHeader header)
    {
        var (tagger, simplifier, labels) = (WordTagger.Read(reader), Simplifier.Read(reader), ArcLabels.Read(reader));
        var parsers = reader.List(() => LrParser.Read(reader, labels));
        PayloadReader.Require(parsers.Length > 0, "it has no parser");
        var others = reader.BytesLeft == 0 ? [] : reader.List(() => WordTagger.Read(reader));
        return new(header, simplifier, tagger, labels, parsers) { OtherTaggers = others };
    }

    public void Write(PayloadWriter writer)
    {
        tagger.Write(writer);
        simplifier.Write(writer);
        labels.Write(writer);
        writer.List(parsers, parser => parser.Write(writer));
        if (OtherTaggers.Length > 0)
        {
            writer.List(OtherTaggers, other => other.Write(writer));
        }
    }

    public IEnumerable<(string Name, string Value)> Describe(TrainingSummary summary) =>
    [
        ("parsers", string.Join<LrParser>(", ", parsers)), summary.DescribeData(), ("training", $"seed {summary.Seed}"),
        summary.DescribeScore("LAS"),
    ];

    public FirstPass[] Analyse(IReadOnlyList<Sentence> batch) => Analyse(batch, withEvidence: true);

    public FirstPass[] AnalyseAlone(IReadOnlyList<Sentence> batch) => Analyse(batch, withEvidence: false);

    private FirstPass[] Analyse(IReadOnlyList<Sentence> batch, bool withEvidence)
    {
        var (group, advice) = _idle.TryPop(out var borrowed) ? borrowed : (new(labels, parsers), new(Info));
        Simplified[] simple = [.. batch.Select(simplifier.Simplify)];
        var seen = Array.ConvertAll(simple, sentence => sentence.Sentence);
        var (tagged, others) = (tagger.Tag(seen), Array.ConvertAll(OtherTaggers, other => other.Tag(seen)));
        var passes = new FirstPass[batch.Count];
        foreach (var (index, sentence) in batch.Index())
        {
            var input = new ParserInput(seen[index], tagged[index])
            {
                OtherViews = Array.ConvertAll(others, view => new ParserInput(seen[index], view[index])),
            };
            var trees = group.Parse(input).ConvertAll(tree => Calibrate(Restore(tree, simple[index])));

            // Peers need a row for each of the user's words, and an expression has made one token of several.
            var own = input.Tokens.Length == sentence.Words.Count ? tagged[index] : null;
            TaggedSentence Own() => own ??= tagger.Tag([sentence])[0];
            Token[] tokens = [.. trees is [var best, ..] ? best.Tree.Tokens : Own().Tokens];
            var likely = withEvidence || sentence.Trace
                ? Array.ConvertAll(group.Survey(input), tree => tree with { Tree = simple[index].Restore(tree.Tree) })
                : null;
            var candidates = likely is null ? [] : advice.Candidates(likely);
            var evidence = likely is null ? WordEvidence.None(tokens.Length) : advice.Evidence(Own(), likely, candidates);
            passes[index] = new FirstPass(tokens, candidates, evidence) { Trees = trees };
        }

        _idle.Push((group, advice));
        return passes;
    }

    /// <summary>The phrases inside an expression are the list's doing, and count as certain.</summary>
    private static ScoredTree Restore(ScoredTree parse, Simplified simple)
    {
        var tree = simple.Restore(parse.Tree);
        if (tree.Tokens.Count == parse.Tree.Tokens.Count)
        {
            return parse with { Tree = tree };
        }

        var known = parse.Tree.Constituents.Select(phrase => (simple.Boundary(phrase.Start), simple.Boundary(phrase.End)))
            .Zip(parse.Confidences).ToDictionary();
        return new ScoredTree(
            tree, parse.Score, [.. tree.Constituents.Select(phrase => known.GetValueOrDefault((phrase.Start, phrase.End), 1))]);
    }

    private ScoredTree Calibrate(ScoredTree parse)
    {
        const float Least = 1e-4f;
        var confidences = new float[parse.Confidences.Count];
        for (var index = 0; index < confidences.Length; index++)
        {
            var raw = Math.Clamp(parse.Confidences[index], Least, 1 - Least);
            confidences[index] = Calibration.OfBracket(MathF.Log(raw / (1 - raw)));
        }

        return parse with { Confidences = confidences, Confidence = Calibration.OfTree(parse.Score) };
    }
}
