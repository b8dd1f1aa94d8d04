using CoDecode.Decoding;
using CoDecode.Treebanks;

namespace CoDecode.Reranking.Fusion;

/// <summary>Syntactic parse fusion (Choe, McClosky and Charniak, 2015). Any number of threads may call it.</summary>
public sealed class Fuser
{
    [ThreadStatic]
    private static Fuser? _ofThread;

    private readonly Ballot _ballot = new();
    private readonly Tally _tally = new();
    private readonly TagVote _tags = new();
    private readonly Reparser _reparser = new();
    private IReadOnlyList<Token> _tokens = [];

    private Fuser()
    {
    }

    internal static Fuser OfThread => _ofThread ??= new Fuser();

    /// <summary>
    /// Fuses trees of the same words. The result has the first tree's score. Its confidences are the constituents' shares,
    /// and the weight of the trees that have exactly these constituents.
    /// </summary>
    /// <exception cref="ArgumentException">There are no trees, or they differ in length.</exception>
    public static ScoredTree Fuse(IReadOnlyList<ScoredTree> list, FusionOptions options) =>
        Fuse([new WeightedList(list)], options);

    /// <summary>The same for several parsers' lists. Those without trees abstain.</summary>
    /// <exception cref="ArgumentException">There are no trees, or they differ in length.</exception>
    public static ScoredTree Fuse(ReadOnlySpan<WeightedList> lists, FusionOptions options)
    {
        var fuser = OfThread;
        fuser.Count(lists, options);
        var constituents = fuser._reparser.Reparse(fuser._tally, options.Threshold);
        var first = fuser._ballot.Votes[0].Scored;
        return new ScoredTree(new Tree(fuser._tokens, constituents), first.Score, fuser._reparser.Shares())
        {
            Confidence = first.IsPartial ? 0 : (float)fuser._ballot.ShareOf(constituents),
            IsPartial = first.IsPartial,
        };
    }

    /// <summary>Counts the votes, which then serve any number of thresholds.</summary>
    internal void Count(ReadOnlySpan<WeightedList> lists, FusionOptions options)
    {
        _ballot.Fill(lists, options);
        if (_ballot.Votes.IsEmpty)
        {
            throw new ArgumentException("There are no trees to fuse.", nameof(lists));
        }

        _tokens = _tags.Decide(_ballot);
        _tally.Count(_ballot);
    }

    /// <summary>How many constituents reach a threshold. Two thresholds that keep equally many give the same tree.</summary>
    internal int Survivors(double threshold)
    {
        var count = 0;
        foreach (ref readonly var item in _tally.Items)
        {
            count += item.Reaches(threshold) ? 1 : 0;
        }

        return count;
    }

    internal Tree TreeAt(double threshold) => new(_tokens, _reparser.Reparse(_tally, threshold));
}
