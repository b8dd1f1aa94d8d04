using CoDecode.Decoding;
using CoDecode.Treebanks;

namespace CoDecode.Server.Pipeline;

/// <summary>How a sentence fared. The numbers are those of the protocol's <c>SentenceStatus</c>.</summary>
public enum Outcome
{
    Ok = 1,
    Empty = 2,
    TooLong = 3,
    Malformed = 4,
    Unparsable = 5,
    MemberFailed = 6,
    PeerFailed = 7,
}

/// <summary>One member's trees for a sentence, best first. There is at least one.</summary>
public sealed record MemberTrees(string Name, IReadOnlyList<ScoredTree> Trees, bool IsPlaceholder = false)
{
    private const string PlaceholderLabel = "NOPARSE";
    private const string UnknownTag = "XX";

    public Explanation? Explanation { get; init; }

    internal static MemberTrees Of(string name, MemberParse parse) =>
        new(name, parse.Trees) { Explanation = parse.Alone is { } alone ? Explanation.Of(alone, parse.Trees[0]) : null };

    /// <summary>The words under one phrase, so that the output keeps its place and its words.</summary>
    internal static MemberTrees Placeholder(string name, SentenceInput input)
    {
        var tags = input.Tags?.Count == input.Words.Count ? input.Tags : null;
        var tokens = input.Words
            .Select((word, i) => new Token(word, tags?[i] is { Length: > 0 } tag ? tag : UnknownTag))
            .ToArray();
        Constituent[] phrases = tokens.Length == 0 ? [] : [new(PlaceholderLabel, 0, tokens.Length)];
        return new MemberTrees(name, [new ScoredTree(new Tree(tokens, phrases), 0, new float[phrases.Length])], true);
    }
}

/// <summary>A peer that took no part. One that has never answered goes by its address.</summary>
public sealed record MissingPeer(string Name, string Reason)
{
    public static string Explain(IEnumerable<MissingPeer> peers) => string.Join("; ", peers.Select(peer => peer.Reason));
}

/// <summary>The answer to one sentence.</summary>
public sealed record SentenceResult(SentenceInput Input, Outcome Outcome, string Message, IReadOnlyList<MemberTrees> Members)
{
    public IReadOnlyList<MissingPeer> MissingPeers { get; init; } = [];

    internal ChartTrace? Trace { get; init; }

    public static SentenceResult Refused(SentenceInput input, Refusal refusal, IEnumerable<string> members) =>
        new(input, refusal.Outcome, refusal.Message, [.. members.Select(name => MemberTrees.Placeholder(name, input))]);

    internal static SentenceResult RefusedFor(
        IReadOnlyList<MissingPeer> missing, SentenceInput input, IEnumerable<string> members) =>
        Refused(input, new Refusal(Outcome.PeerFailed, MissingPeer.Explain(missing)), members) with { MissingPeers = missing };

    internal static SentenceResult Decoded(SentenceInput input, IEnumerable<(string Name, MemberParse? Parse)> parses)
    {
        var members = parses
            .Select(p => p.Parse?.Trees.Count > 0 ? MemberTrees.Of(p.Name, p.Parse) : MemberTrees.Placeholder(p.Name, input))
            .ToArray();
        if (input.KBest > 1)
        {
            TrimToReply(members, input);
        }

        var sought = input.Required.Count + input.Forbidden.Count == 0 ? "tree" : "tree that obeys the constraints";
        return Array.Find(members, member => member.IsPlaceholder) is { } failed
            ? new SentenceResult(input, Outcome.Unparsable, $"member '{failed.Name}' found no {sought}", members)
            : new SentenceResult(input, Outcome.Ok, "", members);
    }

    /// <summary>Drops the worst trees until the rest fit a reply. Local parsing does so too, for the same output.</summary>
    private static void TrimToReply(MemberTrees[] members, SentenceInput input)
    {
        var wordBytes = input.Words.Sum(word => BytesOf(word) + (4L * word.AsSpan().CountAny('(', ')')));
        var share = (Limits.ReplyBytes - (4 * Limits.IdCharacters) - wordBytes - (32L * input.Words.Count)) / members.Length;
        for (var m = 0; m < members.Length; m++)
        {
            var left = share - BytesOf(members[m].Explanation);
            var fitting = members[m].Trees.TakeWhile(tree => (left -= wordBytes + BytesOf(tree.Tree)) >= 0).Count();
            members[m] = members[m] with { Trees = [.. members[m].Trees.Take(Math.Max(fitting, 1))] };
        }
    }

    /// <summary>A bound on a tree's size in a reply, without its words. Names appear in fields and in the brackets.</summary>
    private static long BytesOf(Tree tree) =>
        72 + tree.Tokens.Sum(token => 12 + (2 * BytesOf(token.Tag)) + BytesOf(token.Features))
        + tree.Constituents.Sum(phrase => 24 + (2 * BytesOf(phrase.Label)))
        + (tree.Arcs?.Sum(arc => 12 + BytesOf(arc.Relation)) ?? 0);

    private static long BytesOf(Explanation? explanation) =>
        explanation is null ? 0 : 16 + explanation.Added.Concat(explanation.Removed).Sum(c => 24 + BytesOf(c.Phrase.Label));

    private static long BytesOf(string text) => System.Text.Encoding.UTF8.GetByteCount(text);
}
