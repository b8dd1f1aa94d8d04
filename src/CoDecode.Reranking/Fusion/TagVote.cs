using System.Runtime.InteropServices;
using CoDecode.Treebanks;

namespace CoDecode.Reranking.Fusion;

/// <summary>Gives each word the tag with the most weight. The first tree that has the tag supplies its morphology.</summary>
internal sealed class TagVote
{
    // Trees in a row that share their tokens vote as one.
    private readonly List<(IReadOnlyList<Token> Tokens, double Weight)> _runs = [];
    private readonly List<(Token Token, double Weight)> _tags = [];

    /// <exception cref="ArgumentException">The trees differ in length.</exception>
    public IReadOnlyList<Token> Decide(Ballot ballot)
    {
        _runs.Clear();
        var first = ballot.Votes[0].Scored.Tree.Tokens;
        foreach (var (scored, weight) in ballot.Votes)
        {
            var tokens = scored.Tree.Tokens;
            if (_runs.Count > 0 && ReferenceEquals(tokens, _runs[^1].Tokens))
            {
                CollectionsMarshal.AsSpan(_runs)[^1].Weight += weight;
            }
            else
            {
                _runs.Add(tokens.Count == first.Count
                    ? (tokens, weight)
                    : throw new ArgumentException("The trees differ in length."));
            }
        }

        if (_runs[0].Weight >= 0.5)
        {
            return first;
        }

        var winners = new Token[first.Count];
        for (var word = 0; word < winners.Length; word++)
        {
            winners[word] = Winner(word) with { Word = first[word].Word };
        }

        return winners;
    }

    private Token Winner(int word)
    {
        _tags.Clear();
        foreach (var (tokens, weight) in CollectionsMarshal.AsSpan(_runs))
        {
            var (token, index) = (tokens[word], 0);
            while (index < _tags.Count && _tags[index].Token.Tag != token.Tag)
            {
                index++;
            }

            if (index == _tags.Count)
            {
                _tags.Add((token, 0));
            }

            if ((CollectionsMarshal.AsSpan(_tags)[index].Weight += weight) > 0.5 + Tally.Rounding)
            {
                break;
            }
        }

        var best = _tags[0];
        foreach (var tag in _tags)
        {
            best = tag.Weight > best.Weight + Tally.Rounding ? tag : best;
        }

        return best.Token;
    }
}
