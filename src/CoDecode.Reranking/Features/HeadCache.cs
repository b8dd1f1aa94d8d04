using CoDecode.Treebanks.Heads;

namespace CoDecode.Reranking.Features;

internal sealed record Symbol(string Text, Key Key, bool IsPunctuation, bool IsConjunction);

/// <summary>Remembers what the head rules say of each symbol and rule, for one thread.</summary>
internal sealed class HeadCache(HeadRules rules)
{
    /// <summary>Lists come from users, so a long-lived cache must not grow with them.</summary>
    private const int Capacity = 1 << 17;

    private readonly Dictionary<string, Symbol> _symbols = [];
    private readonly Dictionary<Key, int> _heads = [];

    public Symbol SymbolOf(string text)
    {
        if (!_symbols.TryGetValue(text, out var symbol))
        {
            symbol = new Symbol(text, Key.Of(text), rules.IsPunctuation(text), rules.IsConjunction(text));
            Remember(_symbols, text, symbol);
        }

        return symbol;
    }

    /// <summary>The head's place among the children of a phrase whose <see cref="Node.Rule"/> is set.</summary>
    public int HeadOf(Node phrase)
    {
        if (!_heads.TryGetValue(phrase.Rule, out var head))
        {
            head = rules.HeadOf(phrase.Symbol.Text, [.. phrase.Children.Select(child => child.Symbol.Text)]);
            Remember(_heads, phrase.Rule, head);
        }

        return head;
    }

    private static void Remember<TKey, TValue>(Dictionary<TKey, TValue> cache, TKey key, TValue value)
        where TKey : notnull
    {
        if (cache.Count == Capacity)
        {
            cache.Clear();
        }

        cache[key] = value;
    }
}
