using CoDecode.Treebanks;
using static System.Runtime.InteropServices.CollectionsMarshal;

namespace CoDecode.Decoding;

/// <summary>Turns a hypothesis into a tree: binarization nodes vanish and chains unfold into their labels.</summary>
/// <param name="labels">The member's labels.</param>
/// <param name="alone">Calibrates the brackets that no peer was asked about.</param>
/// <param name="advised">Calibrates the others.</param>
internal sealed class TreeBuilder(LabelSet labels, Calibration alone, Calibration advised)
{
    private readonly string[] _names = [.. labels.Names];
    private readonly Stack<int> _pending = new();
    private readonly List<int> _kept = [];

    // For each bracket of the sentence: the probability that it is right, and that leaving it out is.
    private readonly List<float> _ifKept = [];
    private readonly List<float> _ifLeftOut = [];

    // Whichever of the two applies to the tree being built.
    private readonly List<float> _decisions = [];

    /// <summary>The calibration of the current sentence's trees.</summary>
    public Calibration Calibration { get; private set; } = Calibration.None;

    /// <summary>Calibrates a finished sentence's brackets, once for all of its trees.</summary>
    public void Begin(BracketScores scores)
    {
        Calibration = scores.FirstAdvised == int.MaxValue ? alone : advised;
        var brackets = scores.Table.Brackets;
        var ifKept = _ifKept.Resize(brackets.Length);
        var ifLeftOut = _ifLeftOut.Resize(brackets.Length);
        for (var index = 0; index < brackets.Length; index++)
        {
            var calibration = index < scores.FirstAdvised ? alone : advised;
            ifKept[index] = calibration.OfBracket(brackets[index].Score + scores.Bonuses[index]);
            ifLeftOut[index] = 1 - ifKept[index];
        }
    }

    public ScoredTree Build(Chart chart, BracketTable table, FirstPass pass, int root, float score)
    {
        CollectBrackets(chart.Hypotheses, table, root);
        var decisions = _decisions.Resize(_ifLeftOut.Count);
        _ifLeftOut.CopyTo(decisions);
        var kept = AsSpan(_kept);
        var brackets = table.Brackets;
        var (constituents, confidences) = (new Constituent[kept.Length], new float[kept.Length]);
        for (var i = 0; i < kept.Length; i++)
        {
            ref readonly var bracket = ref brackets[kept[i]];
            constituents[i] = new Constituent(_names[bracket.Label], bracket.Start, bracket.End);
            confidences[i] = decisions[kept[i]] = _ifKept[kept[i]];
        }

        var allRight = 1.0;
        foreach (var decision in decisions)
        {
            allRight *= decision;
        }

        return new ScoredTree(new Tree(pass.Tokens, constituents), score, confidences)
        {
            Confidence = pass.IsPartial ? 0 : Calibration.OfTree((float)Math.Log(allRight)),
            IsPartial = pass.IsPartial,
        };
    }

    private void CollectBrackets(ReadOnlySpan<Hypothesis> hypotheses, BracketTable table, int root)
    {
        _kept.Clear();
        var number = root;
        do
        {
            for (; hypotheses[number].Spans > 0; number = hypotheses[number].Left)
            {
                ref readonly var hypothesis = ref hypotheses[number];
                foreach (var bracket in hypothesis.IsLabelled ? table.Of(hypothesis.Candidate) : [])
                {
                    _kept.Add(bracket);
                }

                if (hypotheses[hypothesis.Right].Spans > 0)
                {
                    _pending.Push(hypothesis.Right);
                }
            }
        }
        while (_pending.TryPop(out number));
    }
}
