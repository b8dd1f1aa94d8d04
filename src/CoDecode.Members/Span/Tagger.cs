using System.Text;
using CoDecode.Decoding;
using CoDecode.Learning;
using CoDecode.Treebanks;

namespace CoDecode.Members.Span;

/// <summary>Gives each word its best tag and morphology. It holds one thread's scratch space.</summary>
internal sealed class Tagger(TagSet set)
{
    private readonly StringBuilder _morphology = new();

    public Token[] Tag(Sentence sentence, Matrix scores)
    {
        var tokens = new Token[scores.Rows];
        for (var word = 0; word < tokens.Length; word++)
        {
            _morphology.Clear();
            for (var group = 1; group < set.Groups.Length; group++)
            {
                if (Best(scores[word][set.Groups[group]]) is > 0 and var value)
                {
                    _morphology.Append(_morphology.Length == 0 ? "" : "|").Append(set.Features[set.FeatureOf(group, value)]);
                }
            }

            var tag = sentence.Tags?[word] ?? set.Tags[Best(scores[word][set.Groups[0]])];
            tokens[word] = new Token(sentence.Words[word], tag, _morphology.ToString());
        }

        return tokens;
    }

    private static int Best(ReadOnlySpan<float> values)
    {
        var (best, highest) = (0, values[0]);
        for (var i = 1; i < values.Length; i++)
        {
            if (values[i] > highest)
            {
                (best, highest) = (i, values[i]);
            }
        }

        return best;
    }
}
