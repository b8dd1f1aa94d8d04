using CoDecode.Server.Pipeline;
using CoDecode.Treebanks;

namespace CoDecode.Cli.Adapting;

/// <summary>One pass over a text, which keeps the new sentences on which two parsers agree and accounts for the rest.</summary>
internal sealed class Selection(ParserPair pair, string textName, int maxWords)
{
    /// <summary>The text is parsed in instalments, so that little of it is parsed in vain once enough is kept.</summary>
    private const int Instalment = 1000;

    private const int MaxWarnings = 10;

    private readonly List<Tree> _kept = [];
    private long _keptWords;
    private long _repeated;
    private long _disputed;
    private long _failed;

    /// <summary>No sentence of the <paramref name="known"/> trees is kept: it could contradict them, or leak dev.</summary>
    /// <exception cref="BadInputException">Nothing was kept.</exception>
    public IReadOnlyList<Tree> Run(IEnumerable<SentenceInput> sentences, IEnumerable<Tree> known)
    {
        HashSet<string> seen = [.. known.Select(tree => Key(tree.Tokens.Select(token => token.Word)))];
        var isFull = false;
        foreach (var instalment in sentences.Where(sentence => sentence.Words.Count > 0).Chunk(Instalment))
        {
            SentenceInput[] fresh = [.. instalment.Where(input => input.Refusal is not null || seen.Add(Key(input.Words)))];
            _repeated += instalment.Length - fresh.Length;
            isFull = !pair.Compare(fresh).All(Take);
            if (isFull)
            {
                break;
            }

            if (instalment.Length == Instalment)
            {
                Terminal.Note($"{textName}: {_kept.Count:N0} sentences kept up to line {instalment[^1].Line:N0}.");
            }
        }

        var account = $"{_disputed:N0} disputed, {_repeated:N0} repeated or in the treebank, {_failed:N0} not parsed"
            + (isFull ? $"; stopped at --keep-words {maxWords}" : "");
        if (_kept.Count == 0)
        {
            throw new BadInputException($"{textName}: no sentence to add: {account}.");
        }

        Terminal.Note($"{textName}: kept {_kept.Count:N0} agreed sentences of {_keptWords:N0} words; left out {account}.");
        return _kept;
    }

    private static string Key(IEnumerable<string> words) => string.Join(' ', words.Select(Escaping.Unescape));

    /// <summary>False if the sentence would go over the limit.</summary>
    private bool Take(Verdict verdict)
    {
        if (verdict.Failure is { } failure)
        {
            if (++_failed <= MaxWarnings)
            {
                Terminal.Note($"warning: {textName}: line {failure.Input.Line}: {failure.Message}");
            }
        }
        else if (verdict.Agreed is not { } tree)
        {
            _disputed++;
        }
        else if (_keptWords + tree.Tokens.Count > maxWords)
        {
            return false;
        }
        else
        {
            _kept.Add(tree);
            _keptWords += tree.Tokens.Count;
        }

        return true;
    }
}
