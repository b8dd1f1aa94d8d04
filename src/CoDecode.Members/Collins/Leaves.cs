using CoDecode.Members.Tagging;
using static System.Runtime.InteropServices.CollectionsMarshal;

namespace CoDecode.Members.Collins;

/// <summary>A word under one tag.</summary>
/// <param name="Word">The word's number in the inventory.</param>
/// <param name="Tag">A refined tag.</param>
/// <param name="Probability">The tagger's.</param>
/// <param name="Lexical">The model's log P(word | tag).</param>
/// <param name="Score">Exchanges <paramref name="Lexical"/> for the tagger's P(tag | sentence) / sqrt P(tag).</param>
internal readonly record struct Leaf(int Word, int Tag, float Probability, float Lexical, float Score);

/// <summary>The tags that one sentence's words may have.</summary>
internal sealed class Leaves(CollinsModel model)
{
    private const int MaxTagsPerWord = 8;

    private readonly List<Leaf> _leaves = [];
    private readonly List<int> _firstOf = [];
    private readonly float[] _probabilities = new float[model.Inventory.Tags.Count];

    public int Count => _leaves.Count;

    public int Words => _firstOf.Count - 1;

    public ref readonly Leaf this[int leaf] => ref AsSpan(_leaves)[leaf];

    public (int First, int End) At(int position) => (_firstOf[position], _firstOf[position + 1]);

    public void Fill(TaggedSentence sentence, float tagRatio)
    {
        _leaves.Clear();
        _firstOf.Clear();
        for (var position = 0; position < sentence.Tokens.Length; position++)
        {
            _firstOf.Add(Count);
            model.Inventory.Tags.Probabilities(sentence, position, _probabilities);
            Add(model.Inventory.WordOf(sentence.Tokens[position].Word), tagRatio * _probabilities.Max());
        }

        _firstOf.Add(Count);
    }

    private void Add(int word, float least)
    {
        for (var taken = 0; taken < MaxTagsPerWord && _probabilities.Max() is > 0 and var best && best >= least; taken++)
        {
            var tag = Array.IndexOf(_probabilities, best);
            var lexical = model.LogProbability(model.Decisions.WordAnywhere(tag, word));
            var prior = model.LogProbability(model.Decisions.NeighbourAnywhere(Phase.Right, tag));
            _leaves.Add(new Leaf(word, tag, best, lexical, MathF.Log(best) - (prior / 2) - lexical));
            _probabilities[tag] = 0;
        }
    }
}
