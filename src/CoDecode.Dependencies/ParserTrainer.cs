using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using CoDecode.Dependencies.Classifiers;
using CoDecode.Dependencies.Transitions;
using CoDecode.Learning;
using CoDecode.Members.Tagging;
using CoDecode.Treebanks;

namespace CoDecode.Dependencies;

/// <summary>A training tree: its gold tokens, those of a tagger that has not seen it, and its projective arcs.</summary>
internal sealed record TrainingTree(IReadOnlyList<Token> Gold, TaggedSentence Guessed, MarkedArc[] Arcs);

/// <summary>Trains one parser on the oracle's actions, on one thread.</summary>
internal sealed class ParserTrainer(IReadOnlyList<TrainingTree> trees, ArcLabels labels, bool backward)
{
    private const int MaxFeatures = 50_000, MinFeatureCount = 3;

    /// <summary>How often a tree is seen with its gold tags, so that one model serves both plain and tagged input.</summary>
    private const float GoldShare = 0.5f;

    private readonly StateGraph _graph = new();
    private readonly Observation _seen = new();
    private readonly float[] _moveScores = new float[Observation.MoveWidth], _labelScores = new float[labels.Width];
    private readonly int _words = trees.Sum(tree => tree.Arcs.Length);

    private readonly ParserAction[][] _actions =
        [.. trees.Select(tree => Oracle.Derive(backward ? PseudoProjective.Mirror(tree.Arcs) : tree.Arcs, labels))];

    public LrParser Train(Learner learner, int? epochs, SeededRandom random)
    {
        var size = int.Log2(_words);
        IClassifier classifier = learner == Learner.MaxEnt
            ? new MaxEntClassifier(FrequentFeatures(), size < 10 ? 32 : MaxEntClassifier.MaxHidden, labels.Width, random.Fork(-1))
            : new MarginClassifier(
                Math.Clamp(size + 6, MarginClassifier.MinBits, MarginClassifier.MaxBits), labels.Width, RoundedWeights.Allocate);
        var passes = epochs ?? (int)Math.Clamp((learner == Learner.MaxEnt ? 3600 : 2000) / Math.Sqrt(_words), 4, 40);
        int[] order = [.. Enumerable.Range(0, trees.Count)];
        var (done, total) = (0L, (long)passes * order.Length);
        for (var pass = 0; pass < passes; pass++)
        {
            random.Shuffle<int>(order);
            foreach (var tree in order)
            {
                var words = Describe(tree, gold: random.NextFloat() < GoldShare);
                Learn(classifier, words, _actions[tree], 1 - ((float)done++ / total), ref random);
            }
        }

        return new LrParser(classifier, backward);
    }

    private Word[] Describe(int tree, bool gold) => gold
        ? Word.Describe(trees[tree].Gold, null, backward)
        : Word.Describe(trees[tree].Guessed.Tokens, trees[tree].Guessed, backward);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Learn(IClassifier classifier, Word[] words, ParserAction[] actions, float pace, ref SeededRandom random)
    {
        _graph.Reset(words.Length - Word.Padding);
        var state = StateGraph.Initial;
        foreach (var (move, label) in actions)
        {
            var hasChoice = _graph.Allows(state, Move.LeftArc);
            if (hasChoice || move == Move.Root)
            {
                StateFeatures.Extract(_graph, state, words, _seen);
                classifier.Blur(_seen, ref random);
                if (hasChoice)
                {
                    classifier.ScoreMoves(_seen, _moveScores);
                    Choices.KeepMoves(_moveScores, _graph, state);
                    classifier.Learn(_seen, null, _moveScores, (int)move, pace);
                }

                if (move != Move.Shift)
                {
                    classifier.ScoreLabels(_seen, move, _labelScores);
                    Choices.KeepLabels(_labelScores, labels, move);
                    classifier.Learn(_seen, move, _labelScores, label, pace);
                }

                classifier.Finish(_seen, pace);
            }

            state = _graph.Apply(state, move, label, 0);
        }
    }

    /// <summary>The most frequent come first, so that their rows share the processor's cache.</summary>
    private ulong[] FrequentFeatures()
    {
        Dictionary<uint, int> counts = [];
        for (var view = 0; view < 2 * trees.Count; view++)
        {
            var (words, state) = (Describe(view / 2, gold: view % 2 == 0), StateGraph.Initial);
            _graph.Reset(words.Length - Word.Padding);
            foreach (var (move, label) in _actions[view / 2])
            {
                state = _graph.Apply(state, move, label, 0);
                StateFeatures.Extract(_graph, state, words, _seen);
                foreach (var feature in _seen.Features.AsSpan(0, _seen.Count))
                {
                    CollectionsMarshal.GetValueRefOrAddDefault(counts, feature, out _)++;
                }
            }
        }

        return
        [
            .. counts.Where(pair => pair.Value >= 2 * MinFeatureCount).OrderByDescending(pair => pair.Value)
                .ThenBy(pair => pair.Key).Take(MaxFeatures).Select(pair => (ulong)pair.Key),
        ];
    }
}
