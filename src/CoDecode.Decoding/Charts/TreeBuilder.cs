using CoDecode.Treebanks;

namespace CoDecode.Decoding;

/// <summary>Turns a hypothesis into a tree: binarization nodes vanish and chains unfold into their labels.</summary>
/// <param name="labels">The member's labels.</param>
/// <param name="alone">Calibrates the brackets that no peer was asked about.</param>
/// <param name="advised">Calibrates the others.</param>
internal sealed class TreeBuilder(LabelSet labels, Calibration alone, Calibration advised)
{
    private readonly string[] _names = [.. labels.Names];
    private readonly Stack<int> _pending = new();
    private readonly List<Constituent> _constituents = [];
    private readonly List<float> _confidences = [];

    // For each bracket of the sentence: the probability that it is right, and whether the tree has it.
    private readonly List<(float Confidence, bool Kept)> _decisions = [];

    public ScoredTree Build(Chart chart, BracketScores scores, FirstPass pass, int root, float score)
    {
        _constituents.Clear();
        _confidences.Clear();
        Calibrate(scores);
        var hypotheses = chart.Hypotheses;
        _pending.Push(root);
        while (_pending.TryPop(out var number))
        {
            for (; hypotheses[number].Spans > 0; number = hypotheses[number].Left)
            {
                if (hypotheses[number].IsLabelled)
                {
                    Unfold(scores.Table, hypotheses[number].Candidate);
                }

                _pending.Push(hypotheses[number].Right);
            }
        }

        var allRight = 1.0;
        foreach (var (confidence, kept) in _decisions)
        {
            allRight *= kept ? confidence : 1 - confidence;
        }

        var calibration = scores.FirstAdvised == int.MaxValue ? alone : advised;
        return new ScoredTree(new Tree(pass.Tokens, _constituents.ToArray()), score, _confidences.ToArray())
        {
            Confidence = pass.IsPartial ? 0 : calibration.OfTree((float)Math.Log(allRight)),
            IsPartial = pass.IsPartial,
        };
    }

    private void Calibrate(BracketScores scores)
    {
        _decisions.Clear();
        var brackets = scores.Table.Brackets;
        for (var index = 0; index < brackets.Length; index++)
        {
            var calibration = index < scores.FirstAdvised ? alone : advised;
            _decisions.Add((calibration.OfBracket(brackets[index].Score + scores.Bonuses[index]), false));
        }
    }

    private void Unfold(BracketTable table, int candidate)
    {
        foreach (var index in table.Of(candidate))
        {
            var bracket = table.Brackets[index];
            _constituents.Add(new Constituent(_names[bracket.Label], bracket.Start, bracket.End));
            _confidences.Add(_decisions[index].Confidence);
            _decisions[index] = (_decisions[index].Confidence, true);
        }
    }
}
