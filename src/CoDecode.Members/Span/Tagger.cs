using System.Text;
using CoDecode.Decoding;
using CoDecode.Learning;
using CoDecode.Learning.Kernels;
using CoDecode.Treebanks;

namespace CoDecode.Members.Span;

/// <summary>Turns the tag layer's scores into tokens and evidence for peers. It holds one thread's scratch space.</summary>
internal sealed class Tagger(TagSet set)
{
    private readonly SparseRowsBuilder _tags = new(negligible: 0.03f), _features = new(negligible: 0.03f);
    private readonly StringBuilder _morphology = new();

    /// <summary><paramref name="roles"/> has further features of each word, which follow the morphological ones.</summary>
    public (Token[] Tokens, SparseRows Tags, SparseRows Features) Tag(Sentence sentence, Matrix scores, Matrix roles)
    {
        var tokens = new Token[scores.Rows];
        for (var word = 0; word < tokens.Length; word++)
        {
            var main = scores[word][set.Groups[0]];
            VectorMath.Softmax(main);
            _tags.Add(main);
            _tags.EndRow();
            _morphology.Clear();
            for (var group = 1; group < set.Groups.Length; group++)
            {
                var values = scores[word][set.Groups[group]];
                VectorMath.Softmax(values);
                _features.Add(values[1..], set.FeatureOf(group, 1));
                if (Best(values) is > 0 and var value)
                {
                    _morphology.Append(_morphology.Length == 0 ? "" : "|").Append(set.Features[set.FeatureOf(group, value)]);
                }
            }

            _features.Add(roles[word], set.Features.Length);
            _features.EndRow();
            tokens[word] = new Token(sentence.Words[word], sentence.Tags?[word] ?? set.Tags[Best(main)], _morphology.ToString());
        }

        return (tokens, _tags.Build(), _features.Build());
    }

    private static int Best(ReadOnlySpan<float> values)
    {
        var best = 0;
        for (var i = 1; i < values.Length; i++)
        {
            best = values[i] > values[best] ? i : best;
        }

        return best;
    }
}
