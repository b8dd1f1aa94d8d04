using System.Collections.Concurrent;
using CoDecode.Decoding;
using CoDecode.Members.Span;
using CoDecode.Members.Storage;
using CoDecode.Members.Tagging;

namespace CoDecode.Members.Grammars;

/// <summary>A grammar and its tagger as a member. Each call borrows its scratch space from a pool.</summary>
internal sealed class GrammarMember(MemberHeader header, LabelSet labels, WordTagger tagger, IGrammar grammar) : IStoredMember
{
    private readonly ConcurrentStack<GrammarAnalyser> _idle = new();

    public MemberInfo Info { get; } =
        new(header.Name, grammar.Kind, header.Fingerprint, labels, tagger.Tags, tagger.Features) { Sketch = header.Sketch };

    public Calibration Calibration => header.Calibration;

    public IGrammar Grammar => grammar;

    public static GrammarMember Read(
        PayloadReader reader, MemberHeader header, Func<PayloadReader, LabelSet, WordTagger, IGrammar> readGrammar)
    {
        var (labels, tagger) = (SpanModelFormat.ReadLabels(reader), WordTagger.Read(reader));
        return new GrammarMember(header, labels, tagger, readGrammar(reader, labels, tagger));
    }

    public FirstPass[] Analyse(IReadOnlyList<Sentence> batch) => Analyse(batch, withEvidence: true);

    public FirstPass[] AnalyseAlone(IReadOnlyList<Sentence> batch) => Analyse(batch, withEvidence: false);

    public void Write(PayloadWriter writer)
    {
        SpanModelFormat.WriteLabels(writer, labels);
        tagger.Write(writer);
        grammar.Write(writer);
    }

    public IEnumerable<(string Name, string Value)> Describe(TrainingSummary summary) =>
        [.. grammar.Describe(), summary.DescribeData(), ("training", $"seed {summary.Seed}"), summary.DescribeScore("F1")];

    private FirstPass[] Analyse(IReadOnlyList<Sentence> batch, bool withEvidence)
    {
        var analyser = _idle.TryPop(out var borrowed) ? borrowed : new GrammarAnalyser(Info, grammar);
        FirstPass[] passes =
            [.. batch.Zip(tagger.Tag(batch), (sentence, tagged) => analyser.Analyse(sentence, tagged, withEvidence))];
        _idle.Push(analyser);
        return passes;
    }
}
