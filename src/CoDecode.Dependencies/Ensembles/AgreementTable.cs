using CoDecode.Treebanks;
using static System.Runtime.InteropServices.CollectionsMarshal;

namespace CoDecode.Dependencies.Ensembles;

/// <summary>The words on which the parses split into groups of certain sizes.</summary>
/// <param name="Split">The sizes, such as <c>2+1+1</c>.</param>
/// <param name="Words">How many words split so.</param>
/// <param name="Accuracy">How often the largest group is right, in percent; among equals, one taken at random.</param>
public sealed record AgreementRow(string Split, long Words, double? Accuracy);

/// <summary>The percentages of right words and of wholly right sentences.</summary>
public readonly record struct Attachment(double Words, double Sentences);

/// <summary>How far parses agree, and what combining them can reach if cycles are ignored. Jelínek, section 3.</summary>
public sealed class AgreementTable(bool labelled)
{
    private readonly Dictionary<string, (int[] Sizes, long Words, long Judged, double Right)> _splits = [];

    /// <summary>What was right in each row of the scores: the four bounds, the combination, then each parse.</summary>
    private readonly List<(long Words, long Sentences)> _right = [];
    private long _words;
    private long _sentences;

    public IEnumerable<AgreementRow> Rows => _splits
        .OrderByDescending(split => split.Value.Sizes, Comparer<int[]>.Create((one, other) => one.SequenceCompareTo(other)))
        .Select(split => new AgreementRow(
            split.Key, split.Value.Words, split.Value.Judged == 0 ? null : 100 * split.Value.Right / split.Value.Judged));

    /// <summary>Whether any sentence came with a gold tree. The scores need one.</summary>
    public bool HasGold => _sentences > 0;

    /// <summary>Every parse is right.</summary>
    public Attachment Floor => Score(0);

    /// <summary>The largest group is right and has no equal.</summary>
    public Attachment MajorityFloor => Score(1);

    /// <summary>One of the largest groups is right.</summary>
    public Attachment MajorityCeiling => Score(2);

    /// <summary>Some parse is right.</summary>
    public Attachment Ceiling => Score(3);

    public Attachment Combined => Score(4);

    public Attachment OfParse(int parse) => Score(5 + parse);

    public void Add(IReadOnlyList<Tree> parses, Tree combined, Tree? gold)
    {
        var (words, right) = (combined.Tokens.Count, new int[5 + parses.Count]);
        for (var word = 0; word < words; word++)
        {
            var groups = Agreement.Leaders(parses, word, labelled).CountBy(leader => leader).ToArray();
            int[] sizes = [.. groups.Select(group => group.Value).OrderDescending()];
            ref var split = ref GetValueRefOrAddDefault(_splits, string.Join('+', sizes), out _);
            (split.Sizes, split.Words) = (sizes, split.Words + 1);
            if (gold is not null)
            {
                bool IsRight(Tree parse) => Agreement.Holds(parse.Arcs![word], gold.Arcs![word], labelled);
                var (backers, largest) = (parses.Count(IsRight), sizes.Count(sizes[0]));
                var leads = backers == sizes[0];
                (split.Judged, split.Right) = (split.Judged + 1, split.Right + (leads ? 1.0 / largest : 0));
                bool[] outcomes =
                [
                    backers == parses.Count, leads && largest == 1, leads, backers > 0, IsRight(combined),
                    .. parses.Select(IsRight),
                ];
                for (var row = 0; row < right.Length; row++)
                {
                    right[row] += outcomes[row] ? 1 : 0;
                }
            }
        }

        if (gold is not null)
        {
            AddSentence(words, right);
        }
    }

    private void AddSentence(int words, int[] right)
    {
        (_words, _sentences) = (_words + words, _sentences + 1);
        _right.AddRange(Enumerable.Repeat((0L, 0L), right.Length - _right.Count));
        foreach (var (row, count) in right.Index())
        {
            _right[row] = (_right[row].Words + count, _right[row].Sentences + (count == words ? 1 : 0));
        }
    }

    private Attachment Score(int row) => new(100.0 * _right[row].Words / _words, 100.0 * _right[row].Sentences / _sentences);
}
