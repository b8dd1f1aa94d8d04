using CoDecode.Decoding;
using CoDecode.Treebanks;

namespace CoDecode.Testing;

/// <summary>
/// A member whose candidates come from a function, and whose word evidence agrees with them as a real one's does.
/// </summary>
internal sealed class ScriptedMember(MemberInfo info, Func<Sentence, IEnumerable<Candidate>> propose) : IMember
{
    public MemberInfo Info { get; } = info with { StateWidth = 0 };

    /// <summary>Another member's candidates, with their posteriors scaled.</summary>
    public static ScriptedMember Like(IMember member, float scale = 1) => new(member.Info, sentence =>
        member.Analyse([sentence])[0].Candidates.Select(span => span with { Posterior = scale * span.Posterior }));

    public FirstPass[] Analyse(IReadOnlyList<Sentence> batch) => [.. batch.Select(Analyse)];

    private FirstPass Analyse(Sentence sentence)
    {
        Candidate[] candidates = [.. propose(sentence).OrderBy(span => (span.End - span.Start, span.Start, span.Chain))];
        var words = sentence.Words.Count;
        var none = new SparseRows(new int[words], [], []);
        return new FirstPass(
            [.. sentence.Words.Select(word => new Token(word, Info.Tags[0]))],
            candidates,
            new WordEvidence(
                none, none, Count(candidates, words, span => span.Start), Count(candidates, words, span => span.End - 1)));
    }

    private SparseRows Count(Candidate[] candidates, int words, Func<Candidate, int> edge)
    {
        var entries = candidates
            .SelectMany(span => Info.Labels.Chains[span.Chain],
                (span, label) => (Place: (Word: edge(span), Label: label), span.Posterior))
            .GroupBy(entry => entry.Place, entry => entry.Posterior).OrderBy(entry => entry.Key).ToArray();
        return new SparseRows(
            [.. Enumerable.Range(0, words).Select(word => entries.Count(entry => entry.Key.Word == word))],
            [.. entries.Select(entry => entry.Key.Label)],
            [.. entries.Select(entry => entry.Sum())]);
    }
}
