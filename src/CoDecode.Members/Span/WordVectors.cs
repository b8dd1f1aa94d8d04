using System.Globalization;
using System.Text;
using CoDecode.Learning;
using CoDecode.Learning.Kernels;
using CoDecode.Treebanks;

namespace CoDecode.Members.Span;

/// <summary>
/// Pretrained word vectors. They are added to a word's embedding and never trained, so unseen words stay comparable.
/// </summary>
public sealed class WordVectors
{
    /// <summary>Published files list the commonest words first, and the rest would only make the model large.</summary>
    public const int MaxWords = 200_000;

    private const int MaxDimensions = 4096;

    /// <summary>The root mean square of a vector as the network sees it.</summary>
    private const float Strength = 0.3f;

    private static readonly char[] Separators = [' ', '\t'];

    private readonly List<float[]> _vectors = [];
    private readonly List<ulong> _keys = [];

    private WordVectors()
    {
    }

    public int Count => _keys.Count;

    public int Dimensions { get; private set; }

    internal IReadOnlyList<ulong> Keys => _keys;

    /// <summary>
    /// Reads the text format of word2vec, fastText and GloVe: an optional header, then a word and its numbers a line.
    /// </summary>
    public static WordVectors Read(string path, Encoding? encoding, Action<string>? note)
    {
        var result = new WordVectors();
        var seen = new HashSet<ulong>();
        var name = TextInput.NameOf(path);
        var (number, entries, promised) = (0, 0L, 0L);
        using var reader = TextInput.Open(path, encoding, note);
        while (result.Count < MaxWords && reader.ReadLine() is { } line)
        {
            number++;
            var fields = line.Split(Separators, StringSplitOptions.RemoveEmptyEntries);
            if (fields.Length == 0)
            {
                continue;
            }

            if (result.Dimensions == 0)
            {
                var dimensions = 0;
                var isHeader = fields.Length == 2 && long.TryParse(fields[0], out promised)
                    && int.TryParse(fields[1], out dimensions);
                (result.Dimensions, promised) = isHeader ? (dimensions, promised) : (fields.Length - 1, 0);
                if (result.Dimensions is < 1 or > MaxDimensions)
                {
                    throw new BadInputException(
                        name, number, $"a vector must have from 1 to {MaxDimensions} numbers, not {result.Dimensions}");
                }

                if (isHeader)
                {
                    continue;
                }
            }

            // Models fold case, so of "The" and "the" the commoner stands for both. A phrase can never match a token.
            var vector = ReadNumbers(fields, result.Dimensions, name, number);
            entries++;
            if (fields.Length == result.Dimensions + 1 && WordFeatures.Vector(fields[0]) is var key && seen.Add(key))
            {
                result._keys.Add(key);
                result._vectors.Add(vector);
            }
        }

        if (result.Count < MaxWords && entries < promised)
        {
            throw new BadInputException(
                name, number, $"the file ends after {entries} of the {promised} vectors that its header promises");
        }

        return result.Count > 0 ? result : throw new BadInputException($"{name}: no word vectors.");
    }

    /// <summary>The vectors in the order of <see cref="Keys"/>, brought to the width of a network's embedding.</summary>
    internal Matrix Project(int width)
    {
        var rows = new Matrix(Count, Matrix.Pad(Dimensions));
        for (var row = 0; row < Count; row++)
        {
            _vectors[row].CopyTo(rows[row]);
            Normalise(rows[row], 1);
        }

        var reduced = PrincipalComponents.Reduce(rows, width);
        for (var row = 0; row < Count; row++)
        {
            Normalise(reduced[row], Strength * MathF.Sqrt(width));
        }

        return reduced;
    }

    private static void Normalise(Span<float> vector, float length) =>
        VectorMath.Blend(vector, 0, vector, length / MathF.Sqrt(VectorMath.SumOfSquares(vector) + 1e-20f));

    private static float[] ReadNumbers(string[] fields, int dimensions, string file, int line)
    {
        static bool TryRead(string field, out float value) =>
            float.TryParse(field, NumberStyles.Float, CultureInfo.InvariantCulture, out value) && float.IsFinite(value);

        var first = fields.Length - dimensions;
        if (first < 1 || (first > 1 && fields[1..first].All(field => TryRead(field, out _))))
        {
            throw new BadInputException(file, line, $"expected a word and {dimensions} numbers, but found {fields.Length - 1}");
        }

        var vector = new float[dimensions];
        for (var i = 0; i < dimensions; i++)
        {
            if (!TryRead(fields[first + i], out vector[i]))
            {
                throw new BadInputException(file, line, $"number {i + 1} of the vector is not a number such as -0.25");
            }
        }

        return vector;
    }
}
