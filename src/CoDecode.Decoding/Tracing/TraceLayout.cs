using System.Text;

namespace CoDecode.Decoding;

/// <summary>Arranges one member's hypotheses by cell and cache, and puts each into words.</summary>
internal sealed class TraceLayout
{
    private const int FormCharacters = 80;
    private const int WordCharacters = 16;
    private const int WordsInFull = 3;

    private readonly LabelSet _labels;
    private readonly string[] _words;
    private readonly RecordedHypothesis[] _hypotheses;

    private TraceLayout(LabelSet labels, IReadOnlyList<string> words, RecordedHypothesis[] hypotheses) =>
        (_labels, _words, _hypotheses) = (labels, [.. words.Select(Shorten)], hypotheses);

    /// <summary>Keeps at most <paramref name="limit"/> hypotheses: the best tree's, then the best of each cache.</summary>
    public static TracedMember Arrange(MemberInfo member, IReadOnlyList<string> words, RecordedHypothesis[] hypotheses, int limit)
    {
        var layout = new TraceLayout(member.Labels, words, hypotheses);
        var count = hypotheses.Length - 1;
        var cells = Enumerable.Range(1, count).OrderBy(layout.Dispensability).Take(limit).Order()
            .GroupBy(number => (hypotheses[number].Start, hypotheses[number].End))
            .Select(cell => new TracedCell(
                cell.Key.Start, cell.Key.End, [.. cell.GroupBy(number => hypotheses[number].First).Select(layout.CacheOf)]));
        return new TracedMember(member.Name, [.. cells], Math.Max(0, count - limit));
    }

    private static string Shorten(string text) => text.Length <= WordCharacters
        ? text
        : $"{text.AsSpan(0, char.IsHighSurrogate(text[WordCharacters - 1]) ? WordCharacters - 1 : WordCharacters)}…";

    private (int Rank, bool IsUnlabelled) Dispensability(int number)
    {
        var hypothesis = _hypotheses[number];
        var before = number - hypothesis.First + 1;
        var rank = hypothesis.Reranking is { } after ? (after.InTree ? 0 : Math.Min(before, after.Rank)) : before;
        return (rank, hypothesis.Chain == CacheBlock.NoChain);
    }

    private TracedCache CacheOf(IGrouping<int, int> cache) =>
        new([.. LabelsOf(_hypotheses[cache.Key])], [.. cache.Select(HypothesisOf)]);

    private TracedHypothesis HypothesisOf(int number)
    {
        var hypothesis = _hypotheses[number];
        return new TracedHypothesis(FormOf(hypothesis), hypothesis.Baseline, number - hypothesis.First + 1, hypothesis.Reranking);
    }

    private IEnumerable<string> LabelsOf(RecordedHypothesis hypothesis) =>
        hypothesis.Chain == CacheBlock.NoChain ? [] : _labels.Chains[hypothesis.Chain].Select(label => _labels.Names[label]);

    private string Bracket(RecordedHypothesis hypothesis, string inside) =>
        LabelsOf(hypothesis).Reverse().Aggregate(inside, (inner, label) => $"({Shorten(label)} {inner})");

    private string WordsOf(RecordedHypothesis hypothesis) => hypothesis.End - hypothesis.Start <= WordsInFull
        ? string.Join(' ', _words[hypothesis.Start..hypothesis.End])
        : $"{_words[hypothesis.Start]} … {_words[hypothesis.End - 1]}";

    /// <summary>Shows one level of children, without binarization nodes. Rivals differ in their first two.</summary>
    private string FormOf(RecordedHypothesis hypothesis)
    {
        if (hypothesis.Left == CacheBlock.NoChild)
        {
            return Bracket(hypothesis, WordsOf(hypothesis));
        }

        var children = new StringBuilder();
        var pending = new Stack<int>([hypothesis.Right, hypothesis.Left]);
        while (children.Length < FormCharacters && pending.TryPop(out var number))
        {
            var child = _hypotheses[number];
            if (child.Chain == CacheBlock.NoChain && child.Left != CacheBlock.NoChild)
            {
                pending.Push(child.Right);
                pending.Push(child.Left);
            }
            else
            {
                children.Append(children.Length == 0 ? "" : " ").Append(Bracket(child, WordsOf(child)));
            }
        }

        return Bracket(hypothesis, children.Append(pending.Count == 0 ? "" : " …").ToString());
    }
}
