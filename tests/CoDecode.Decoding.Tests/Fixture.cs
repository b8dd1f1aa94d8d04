using CoDecode.Treebanks;

namespace CoDecode.Decoding.Tests;

/// <summary>Inputs and short notations that the tests share.</summary>
internal static class Fixture
{
    public static readonly TimeSpan Patience = TimeSpan.FromSeconds(60);

    public static Sentence Words(int count, int variant = 0, int kBest = 1) =>
        new([.. Enumerable.Range(0, count).Select(index => $"w{variant}.{index}")]) { KBest = kBest };

    /// <summary>Sentences of every length up to the longest, over and over.</summary>
    public static Sentence[] Batch(int count, int longest, int kBest = 1) =>
        [.. Enumerable.Range(0, count).Select(index => Words(1 + (index % longest), index, kBest))];

    public static MemberParse[] Alone(IMember member, params Sentence[] batch) =>
        new MemberDecoder(member, [], new ConsensusOptions()).DecodeAlone(batch);

    public static LocalCoDecoder Group(ConsensusOptions options, params IMember[] members) =>
        new([.. members.Select(member => (member, options))]);

    public static Task<MemberParse[][]> Decode(this ICoDecoder group, params Sentence[] batch) =>
        group.DecodeAsync(batch, CancellationToken.None).WaitAsync(Patience);

    /// <summary>The first member's parses, when only it has the options.</summary>
    public static async Task<MemberParse[]> Lead(ConsensusOptions options, IMember[] members, params Sentence[] batch) =>
        (await new LocalCoDecoder([(members[0], options), .. members[1..].Select(peer => (peer, new ConsensusOptions()))])
            .Decode(batch))[0];

    public static PeerAdvice Advice(IMember peer) => new(peer.Info.Name, peer.Info.Fingerprint);

    public static ConsensusProfile ProfileOf(IMember member, params PeerAdvice[] peers) =>
        new(member.Info.Name, member.Info.Fingerprint, peers, CacheSize: 5, CutOff: 5, Calibration.None);

    /// <summary>Writes the constituents in order, as in <c>X0-3 X0-2</c>.</summary>
    public static string Show(IEnumerable<Constituent> constituents) =>
        string.Join(' ', constituents.Select(constituent => $"{constituent.Label}{constituent.Start}-{constituent.End}"));

    public static string Show(ScoredTree tree) => Show(tree.Tree.Constituents);

    /// <summary>Everything in the parses, with no rounding.</summary>
    public static string[] ShowExactly(IEnumerable<MemberParse> parses) =>
    [
        .. parses.Select(parse => string.Join('\n', parse.Trees.Select(tree =>
            $"{Show(tree)} {tree.Score:R} {tree.Confidence:R} {string.Join(' ', tree.Confidences)} "
            + string.Join(' ', tree.Tree.Tokens)))),
    ];
}

/// <summary>A member that proposes the same candidates for every sentence.</summary>
internal sealed class FixedMember(string name, params Candidate[] candidates) : IMember
{
    public const int X = 0;
    public const int Y = 1;
    public const int XOverY = 2;
    public const int XOverX = 3;

    /// <summary>Its one tag is its name, so members of different names have different standards.</summary>
    public MemberInfo Info { get; init; } =
        new(name, "fixed", name, new LabelSet(["X", "Y"], [[0], [1], [0, 1], [0, 0]]), [name], []);

    public Calibration Calibration { get; init; } = Calibration.None;

    public static Candidate Span(int start, int end, float score = 1, float posterior = 0.5f, int chain = X) =>
        new(start, end, chain, score, posterior);

    public FirstPass[] Analyse(IReadOnlyList<Sentence> batch) => [.. batch.Select(Analyse)];

    private FirstPass Analyse(Sentence sentence)
    {
        var empty = new SparseRows(new int[sentence.Words.Count], [], []);
        return new FirstPass(
            [.. sentence.Words.Select(word => new Token(word, "T"))], candidates, new WordEvidence(empty, empty, empty, empty));
    }
}

/// <summary>A transport whose peers' blocks come from a function of the member's own.</summary>
internal sealed class ScriptedTransport(Func<CacheBlock, CacheBlock[]> answer) : ICacheTransport
{
    /// <summary>The blocks that a member sends when it hears from nobody.</summary>
    public static async Task<List<CacheBlock>> Record(IMember member, Sentence[] batch, ConsensusOptions? options = null)
    {
        var sent = new List<CacheBlock>();
        var transport = new ScriptedTransport(own =>
        {
            sent.Add(own);
            return [];
        });
        await transport.Run(new MemberDecoder(member, [], options ?? new ConsensusOptions()), batch);
        return sent;
    }

    public Task<MemberParse[]> Run(MemberDecoder decoder, params Sentence[] batch) =>
        decoder.DecodeAsync(batch, this, CancellationToken.None).WaitAsync(Fixture.Patience);

    public ValueTask<IReadOnlyList<CacheBlock>> ExchangeAsync(CacheBlock own, CancellationToken cancellation) => new(answer(own));
}
