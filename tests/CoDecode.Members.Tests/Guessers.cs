using CoDecode.Decoding;
using CoDecode.Members.Network;
using CoDecode.Members.Tuning;
using CoDecode.Treebanks;

namespace CoDecode.Members.Tests;

/// <summary>
/// Members that see the gold trees of the deep sample through noise. They need no training, and their skill is known.
/// </summary>
internal static class Guessers
{
    private static readonly LabelSet Labels = ChainIndex.Learn(Samples.Deep);
    private static readonly Dictionary<string, GoldSpan[]> Gold =
        Samples.Deep.DistinctBy(Key).ToDictionary(Key, new ChainIndex(Labels).Spans);

    public static Tree[] Treebank { get; } = [.. Samples.Deep.SkipLast(60)];

    public static Tree[] Dev { get; } = [.. Samples.Deep.TakeLast(60)];

    public static ScriptedMember Target { get; } = Noisy("target", 1);

    /// <summary>It knows every tree, but has labels and tags of its own.</summary>
    public static ScriptedMember Oracle { get; } = new(
        new MemberInfo(
            "oracle", "scripted", "oracle", Labels with { Names = [.. Labels.Names.Select(name => $"x{name}")] }, ["Other"], []),
        sentence => Scored([.. GoldOf(sentence).Select(span => new Candidate(span.Start, span.End, span.Chain, 0, 0.95f))]));

    /// <summary>
    /// Proposes each gold span, and a rival with another chain or another edge. Its log-odds are true ones plus
    /// <paramref name="bias"/>, and members of different seeds err independently.
    /// </summary>
    public static ScriptedMember Noisy(string name, int seed, float bias = 0) => new(
        new MemberInfo(name, "scripted", $"noisy-{seed}", Labels, ["T"], []),
        sentence =>
        {
            var hash = string.Concat(sentence.Words).Aggregate(0, (sum, letter) => (sum * 31) + letter);
            var (rivals, noise) = (new Random(hash), new Learning.SeededRandom((ulong)seed).Fork(hash));
            GoldSpan Rival(GoldSpan span) => span.End < sentence.Words.Count && rivals.Next(2) == 0
                ? span with { End = span.End + 1 }
                : span with { Chain = (span.Chain + rivals.Next(1, Labels.Chains.Count)) % Labels.Chains.Count };

            // Normal noise with a mean of ±m and a variance of 2m is its own log-odds.
            Candidate Guess(GoldSpan span, float mean)
            {
                var logOdds = mean + bias + (MathF.Sqrt(2) * (Enumerable.Range(0, 12).Sum(_ => noise.NextFloat()) - 6));
                return new Candidate(span.Start, span.End, span.Chain, 0, 1 / (1 + MathF.Exp(-logOdds)));
            }

            var gold = GoldOf(sentence);
            return Scored(
                [.. gold.Select(span => Guess(span, 1)), .. gold.Select(Rival).Except(gold).Select(span => Guess(span, -1))]);
        });

    public static TuningResult Tune(this Tuner tuner, IMember target, params IMember[] peers) =>
        tuner.Tune(target, [.. peers.Select(peer => TuningPeer.Local(peer, tuner.Training.Threads))], Treebank, Dev);

    /// <summary>The first member's parses in a real lockstep under the profile.</summary>
    public static async Task<ScoredTree[]> Parse(ConsensusProfile? profile, IMember[] members, IEnumerable<Tree> trees)
    {
        var group = new LocalCoDecoder(
            [.. members.Select((member, index) => (member, new ConsensusOptions { Profile = index == 0 ? profile : null }))]);
        var parses = await group.DecodeAsync(Batches.SentencesOf(trees), default).WaitAsync(TimeSpan.FromSeconds(60));
        return [.. parses[0].Select(parse => parse.Trees[0])];
    }

    public static (Tree Tree, float Score, float Confidence)[] Exactly(IEnumerable<ScoredTree> parses) =>
        [.. parses.Select(parse => (parse.Tree, parse.Score, parse.Confidence))];

    private static string Key(Tree tree) => string.Join(' ', tree.Tokens.Select(token => token.Word));

    private static GoldSpan[] GoldOf(Sentence sentence) => Gold[string.Join(' ', sentence.Words)];

    private static Candidate[] Scored(Candidate[] candidates)
    {
        candidates = [.. candidates.OrderBy(span => (span.End - span.Start, span.Start, span.Chain))];
        new BracketTable(Labels).AssignScores(candidates);
        return candidates;
    }
}
