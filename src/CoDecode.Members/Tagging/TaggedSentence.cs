using CoDecode.Treebanks;

namespace CoDecode.Members.Tagging;

/// <summary>A sentence with each word's likeliest tag and morphology, and the probabilities of all of them.</summary>
public sealed class TaggedSentence
{
    private readonly float[] _probabilities;
    private readonly int _tags;
    private readonly int _width;

    internal TaggedSentence(Token[] tokens, float[] probabilities, int tags) =>
        (Tokens, _probabilities, _tags, _width) =
            (tokens, probabilities, tags, probabilities.Length / Math.Max(tokens.Length, 1));

    public Token[] Tokens { get; }

    /// <summary>By <see cref="WordTagger.Tags"/>. They sum to 1, and a known tag that the user gave has all of it.</summary>
    public ReadOnlySpan<float> TagProbabilities(int word) => _probabilities.AsSpan(word * _width, _tags);

    /// <summary>
    /// By <see cref="WordTagger.Features"/>. The values of one feature sum to the probability that the word has it.
    /// </summary>
    public ReadOnlySpan<float> FeatureProbabilities(int word) => _probabilities.AsSpan((word * _width) + _tags, _width - _tags);
}
