using System.Runtime.CompilerServices;
using CoDecode.Decoding;
using CoDecode.Learning;
using CoDecode.Learning.Kernels;

namespace CoDecode.Members.Span;

/// <summary>
/// Makes the tables of what a span member tells its peers about each word. It holds one thread's scratch space.
/// </summary>
internal sealed class EvidenceWriter(SpanModel model)
{
    private readonly SparseRowsBuilder _tags = new(negligible: 0.03f), _features = new(negligible: 0.03f);
    private readonly MatrixBuffer _buffer = new();

    /// <summary>Overwrites the tag scores. <paramref name="roles"/> has a row for each span.</summary>
    public (SparseRows Tags, SparseRows Features) DescribeWords(
        Matrix tagScores, ReadOnlySpan<(int Start, int End)> spans, Matrix marginals, Matrix roles)
    {
        var set = model.Tags;
        var roleCounts = CountRoles(tagScores.Rows, spans, marginals, roles);
        for (var word = 0; word < tagScores.Rows; word++)
        {
            foreach (var group in set.Groups)
            {
                VectorMath.Softmax(tagScores[word][group]);
            }

            _tags.Add(tagScores[word][set.Groups[0]]);
            _tags.EndRow();
            for (var group = 1; group < set.Groups.Length; group++)
            {
                _features.Add(tagScores[word][set.Groups[group]][1..], set.FeatureOf(group, 1));
            }

            _features.Add(roleCounts[word], set.Features.Length);
            _features.EndRow();
        }

        return (_tags.Build(), _features.Build());
    }

    /// <summary>For each word and role, the expected number of phrases that the word opens, then of those it closes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Matrix CountRoles(int words, ReadOnlySpan<(int Start, int End)> spans, Matrix marginals, Matrix probabilities)
    {
        var counts = _buffer.TakeZeros(words, 2 * model.Roles.Names.Length);
        for (var row = 0; row < spans.Length; row++)
        {
            var (start, end) = spans[row];
            var posterior = marginals[end - start][start];
            Span<float> roles = probabilities[row][1..], first = counts[start], last = counts[end - 1];
            for (var role = 0; role < roles.Length; role++)
            {
                first[2 * role] += posterior * roles[role];
                last[(2 * role) + 1] += posterior * roles[role];
            }
        }

        return counts;
    }
}
