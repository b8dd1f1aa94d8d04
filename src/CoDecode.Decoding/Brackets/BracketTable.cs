using System.Runtime.CompilerServices;
using static System.Runtime.InteropServices.CollectionsMarshal;

namespace CoDecode.Decoding;

/// <summary>The distinct brackets of one sentence's candidates. It is scratch space, filled again for each sentence.</summary>
public sealed class BracketTable(LabelSet labels)
{
    private readonly IReadOnlyList<int[]> _chains = labels.Chains;
    private readonly List<Bracket> _brackets = [];
    private readonly List<int> _indices = [];
    private readonly List<int> _firstIndex = [];

    /// <summary>Ordered by length, then start.</summary>
    public ReadOnlySpan<Bracket> Brackets => AsSpan(_brackets);

    /// <summary>Where a candidate's brackets are in <see cref="Brackets"/>, outermost first.</summary>
    public ReadOnlySpan<int> Of(int candidate) => AsSpan(_indices)[_firstIndex[candidate].._firstIndex[candidate + 1]];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Fill(ReadOnlySpan<Candidate> candidates)
    {
        _brackets.Clear();
        _indices.Clear();
        _firstIndex.Clear();
        var (span, firstOfSpan) = ((Start: 0, End: 0), 0);
        foreach (var candidate in candidates)
        {
            if (span != (candidate.Start, candidate.End))
            {
                (span, firstOfSpan) = ((candidate.Start, candidate.End), _brackets.Count);
            }

            _firstIndex.Add(_indices.Count);
            var chain = _chains[candidate.Chain];
            for (var depth = 0; depth < chain.Length; depth++)
            {
                var count = depth == 0 ? 1 : chain.AsSpan(0, depth + 1).Count(chain[depth]);
                var index = firstOfSpan;
                while (index < _brackets.Count && (_brackets[index].Label != chain[depth] || _brackets[index].Count != count))
                {
                    index++;
                }

                if (index == _brackets.Count)
                {
                    _brackets.Add(new Bracket(span.Start, span.End, chain[depth], count, 0));
                }

                AsSpan(_brackets)[index].Posterior += candidate.Posterior;
                _indices.Add(index);
            }
        }

        _firstIndex.Add(_indices.Count);
    }

    /// <summary>
    /// Gives each candidate the sum of its brackets' scores, so that the best tree has about the best expected F1.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AssignScores(Span<Candidate> candidates)
    {
        // Chains of the same brackets in another order would tie. The likelier must win.
        const float TieBreak = 0.01f;
        Fill(candidates);
        for (var index = 0; index < candidates.Length; index++)
        {
            var score = TieBreak * (candidates[index].Posterior - 1);
            foreach (var bracket in Of(index))
            {
                score += _brackets[bracket].Score;
            }

            candidates[index] = candidates[index] with { Score = score };
        }
    }
}
