using CoDecode.Decoding;
using CoDecode.Learning;
using CoDecode.Learning.Kernels;
using CoDecode.Members.Network;
using CoDecode.Members.Span;

namespace CoDecode.Members.Tagging;

/// <summary>
/// Runs an encoder over sentences with whatever tags they were given, converting those of another standard.
/// It holds one thread's scratch space.
/// </summary>
internal sealed class TagReader(Lexicon lexicon, TagSet set)
{
    /// <summary>The network believes the tags that it is shown, so a converted tag must be this likely.</summary>
    private const float MinShown = 0.9f;

    private readonly FeatureRowsBuilder _rows = new();

    /// <summary>Returns the scores of the tag layer, and leaves the batch's states in the encoder.</summary>
    public Matrix Encode(IReadOnlyList<Sentence> batch, EncoderPass encoder)
    {
        NetworkInput[] inputs = [.. batch.Select(sentence => lexicon.Encode(sentence.Words, sentence.Tags, _rows))];
        encoder.Forward(inputs);
        var scores = encoder.ScoreTags();
        if (batch.All(sentence => sentence.ForeignTags is null))
        {
            return scores;
        }

        var converted = new float[batch.Count][][];
        foreach (var (index, sentence) in batch.Index())
        {
            converted[index] = [];
            if (sentence.ForeignTags is { } foreign)
            {
                converted[index] = Convert(foreign, encoder.WordsOf(scores, index));
                inputs[index] = lexicon.Encode(sentence.Words, Array.ConvertAll(converted[index], LikelyTag), _rows);
            }
        }

        // The second run lets phrases and morphology follow the converted tags. Its own main tags would only echo them.
        encoder.Forward(inputs);
        scores = encoder.ScoreTags();
        foreach (var (index, words) in converted.Index())
        {
            foreach (var (word, mainScores) in words.Index())
            {
                mainScores.CopyTo(encoder.WordsOf(scores, index)[word]);
            }
        }

        return scores;
    }

    /// <summary>Each word's scores for the main tags, given both its context and its foreign tag.</summary>
    private float[][] Convert(ForeignTags foreign, Matrix scores)
    {
        var converted = new float[scores.Rows][];
        for (var word = 0; word < converted.Length; word++)
        {
            converted[word] = scores[word][set.Groups[0]].ToArray();
            foreign.Correspondence.Weigh(foreign.Tags[word], converted[word]);
        }

        return converted;
    }

    /// <summary>The empty tag is no feature of any model.</summary>
    private string LikelyTag(float[] scores)
    {
        float[] probabilities = [.. scores];
        VectorMath.Softmax(probabilities);
        return Array.FindIndex(probabilities, probability => probability >= MinShown) is >= 0 and var tag ? set.Tags[tag] : "";
    }
}
