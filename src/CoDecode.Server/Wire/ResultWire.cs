using CoDecode.Decoding;
using CoDecode.Server.Pipeline;
using CoDecode.Treebanks;
using V1 = CoDecode.Protocol.V1;

namespace CoDecode.Server.Wire;

/// <summary>Results as the Parser service sends them.</summary>
public static class ResultWire
{
    /// <summary>Turns a reply back into the result that local parsing gives for the same input.</summary>
    public static SentenceResult Read(V1.Result result, SentenceInput input) =>
        new(input, (Outcome)result.Status, result.Message, [.. result.Members.Select(member => Read(member, input.Words))])
        {
            MissingPeers = [.. result.MissingPeers.Select(peer => new MissingPeer(peer.Name, peer.Reason))],
        };

    public static TextToken[] Read(V1.TokenizedSentence sentence) =>
        [.. sentence.Tokens.Select(t =>
            new TextToken(t.Spelling.Length > 0 ? t.Spelling : t.Word, t.Offsets.Start, t.Offsets.End))];

    internal static V1.Result Write(SentenceResult result) => new()
    {
        Id = result.Input.Id,
        Status = (V1.SentenceStatus)result.Outcome,
        Message = result.Message,
        Tokens = { WriteTokens(result.Input) },
        MissingPeers = { result.MissingPeers.Select(Write) },
        Members =
        {
            result.Members.Select(member => new V1.MemberTrees
            {
                Name = member.Name,
                Trees = { member.Trees.Select(tree => Write(tree, member.IsPlaceholder)) },
                Explanation = member.Explanation is { } explanation ? ExplanationWire.Write(explanation) : null,
            }),
        },
    };

    internal static V1.MissingPeer Write(MissingPeer peer) => new() { Name = peer.Name, Reason = peer.Reason };

    internal static IEnumerable<V1.Token> WriteTokens(SentenceInput input) => input.Words.Select((word, i) =>
        input.Origins?[i] is var (text, start, end)
            ? new V1.Token
            {
                Word = text,
                Offsets = new() { Start = (int)start, End = (int)end },
                Spelling = text == word ? "" : word,
            }
            : new V1.Token { Word = word });

    private static V1.Tree Write(ScoredTree scored, bool isPlaceholder)
    {
        var tree = new V1.Tree
        {
            Score = scored.Score,
            Brackets = scored.Tree.Tokens.Count == 0 ? "" : BracketWriter.Write(scored.Tree),
            Placeholder = isPlaceholder,
            Confidence = scored.Confidence,
            Partial = scored.IsPartial,
        };
        foreach (var (label, start, end, parent, confidence) in TreeNode.ListOf(scored, isPlaceholder))
        {
            tree.Nodes.Add(new V1.Node { Label = label, Start = start, End = end, Parent = parent, Confidence = confidence });
        }

        foreach (var token in scored.Tree.Tokens)
        {
            tree.Tags.Add(token.Tag);
            tree.Features.Add(token.Features);
        }

        foreach (var (head, relation) in scored.Tree.Arcs ?? [])
        {
            tree.Arcs.Add(new V1.Arc { Head = head, Relation = relation });
        }

        return tree;
    }

    private static MemberTrees Read(V1.MemberTrees member, IReadOnlyList<string> words) =>
        new(member.Name, [.. member.Trees.Select(tree => Read(tree, words))], member.Trees[0].Placeholder)
        {
            Explanation = member.Explanation is { } explanation ? ExplanationWire.Read(explanation) : null,
        };

    private static ScoredTree Read(V1.Tree tree, IReadOnlyList<string> words) => new(
        new Tree(
            [.. words.Take(tree.Tags.Count).Select((word, i) => new Token(word, tree.Tags[i], tree.Features[i]))],
            [.. tree.Nodes.Skip(1).Select(node => new Constituent(node.Label, node.Start, node.End))])
        {
            Arcs = tree.Arcs.Count == 0 ? null : [.. tree.Arcs.Select(arc => new Arc(arc.Head, arc.Relation))],
        },
        tree.Score,
        [.. tree.Nodes.Skip(1).Select(node => node.Confidence)])
    {
        Confidence = tree.Confidence,
        IsPartial = tree.Partial,
    };
}
