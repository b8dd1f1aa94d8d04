using CoDecode.Decoding;
using CoDecode.Learning;
using CoDecode.Treebanks;

namespace CoDecode.Members.Tuning;

/// <summary>
/// Fits the weights of the functions that add up over brackets, by logistic regression on whether each bracket of the dev set
/// is right. That uses every bracket, so it is far steadier than a search for the best F1.
/// </summary>
internal sealed class WeightFitter
{
    private const int Agreement = 0, Crossing = 1, Direct = 2, Learned = 3, PerPeer = 4;

    /// <summary>Columns for the member's own score and for a constant, before those of the peers.</summary>
    private const int Own = 0, Constant = 1, Shared = 2;

    /// <summary>
    /// F1 peaks when brackets are kept from a probability of about 0.42, which is this far below even log-odds.
    /// </summary>
    private const float Lean = 0.3f;

    private readonly List<(float[] Features, bool Outcome)> _cases = [];
    private readonly IReadOnlyList<PeerAdvice> _allowed;

    /// <summary>A function is fitted if it has a weight other than 0 in <paramref name="allowed"/>.</summary>
    public WeightFitter(DevSet dev, IReadOnlyList<PeerAdvice> allowed)
    {
        _allowed = allowed;
        var labels = dev.Target.Info.Labels;
        var table = new BracketTable(labels);
        var functions = allowed.SelectMany((peer, index) => Functions(peer, labels, dev.Opinions[index][0].Peer)).ToArray();
        foreach (var batch in Batches.Cut(dev.Sentences))
        {
            Sentence[] sentences = [.. batch.Select(i => dev.Sentences[i])];
            foreach (var (column, function) in functions.Index())
            {
                function?.Begin(sentences, [.. batch.Select(i => dev.Opinions[column / PerPeer][i])]);
            }

            foreach (var (place, pass) in dev.Target.Analyse(sentences).Index())
            {
                var opinions = Array.ConvertAll(dev.Opinions, peer => peer[batch[place]]);
                if (Array.TrueForAll(opinions, opinion => opinion.Evidence.Abstains))
                {
                    continue;
                }

                table.Fill(pass.Candidates);
                var values = Array.ConvertAll(functions, _ => new float[table.Brackets.Length]);
                foreach (var (column, function) in functions.Index())
                {
                    if (opinions[column / PerPeer] is { Evidence.Abstains: false } opinion)
                    {
                        function?.Score(place, table.Brackets, opinion, values[column]);
                    }
                }

                foreach (var (index, bracket) in table.Brackets.ToArray().Index())
                {
                    var isRight = IsIn(dev.Gold[batch[place]], bracket, labels);
                    _cases.Add(([bracket.Score, 1, .. values.Select(column => column[index])], isRight));
                }
            }
        }
    }

    /// <summary>
    /// The advice when only some peers are heard, and the calibration that the regression implies. With none heard the offset
    /// stays, so that no peer is credited with the gain of a better threshold.
    /// </summary>
    public (PeerAdvice[] Advice, Calibration Calibration) Fit(IReadOnlyList<bool> heard)
    {
        var columns = Shared + (PerPeer * _allowed.Count);
        var (prior, floors) = (new double[columns], new double[columns]);
        (prior[Own], floors[Own], floors[Constant]) = (1, 0.05, double.NegativeInfinity);
        float[] Masked(float[] features) =>
            [.. features.Select((value, column) => column < Shared || heard[(column - Shared) / PerPeer] ? value : 0)];
        var weights = LogisticRegression.Fit([.. _cases.Select(item => (Masked(item.Features), item.Outcome))], prior, floors);

        // The baseline keeps its weight of 1, and the offset makes a score positive where the log-odds plus the lean are.
        float Lambda(int peer, int function) =>
            MathF.Round((float)(weights[Shared + (PerPeer * peer) + function] / weights[Own]), 3);
        var advice = _allowed.Select((peer, index) => peer with
        {
            ConstituentSet = 0,
            Agreement = Lambda(index, Agreement),
            Crossing = Lambda(index, Crossing),
            Direct = Lambda(index, Direct),
            Learned = Lambda(index, Learned),
        }).ToArray();
        var speaking = advice.Count(peer => peer.IsHeard);
        var offset = (float)((weights[Constant] + Lean) / weights[Own]);
        return (
            [.. advice.Select((peer, index) => peer.IsHeard || speaking + index == 0
                ? peer with { Offset = offset / Math.Max(speaking, 1) }
                : peer)],
            Calibration.None with { Slope = (float)weights[Own] });
    }

    private static IBracketConsensus?[] Functions(PeerAdvice allowed, LabelSet labels, MemberInfo peer) =>
    [
        allowed.Agreement == 0 ? null : new AgreementConsensus(),
        allowed.Crossing == 0 ? null : new CrossingConsensus(),
        allowed.Direct == 0 ? null : new DirectConsensus(labels, peer.Labels),
        allowed.Translator?.Invoke(),
    ];

    private static bool IsIn(Tree gold, Bracket bracket, LabelSet labels) =>
        gold.Constituents.Count(new Constituent(labels.Names[bracket.Label], bracket.Start, bracket.End).Equals) >= bracket.Count;
}
