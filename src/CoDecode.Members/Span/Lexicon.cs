using System.Runtime.CompilerServices;
using CoDecode.Learning.Layers;
using CoDecode.Members.Network;
using CoDecode.Treebanks;

namespace CoDecode.Members.Span;

/// <summary>The word features that a model knows, numbered as the rows of its embedding table.</summary>
internal sealed class Lexicon
{
    // An open-addressed table of ids plus one. It is built at every start, which a Dictionary does several times slower.
    private readonly int[] _slots;

    /// <param name="keys">The features.</param>
    /// <param name="trained">How many of them are trained; the rest stand for pretrained vectors.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Lexicon(ulong[] keys, int trained)
    {
        (Keys, Trained) = (keys, trained);
        _slots = new int[4 << int.Log2(keys.Length + 1)];
        for (var id = 0; id < keys.Length; id++)
        {
            _slots[SlotOf(keys[id])] = id + 1;
        }
    }

    public ulong[] Keys { get; }

    public int Trained { get; }

    /// <summary>The id of a feature, or -1.</summary>
    public int Find(ulong key) => _slots[SlotOf(key)] - 1;

    public NetworkInput Encode(Tree tree, FeatureRowsBuilder rows) =>
        Encode([.. tree.Tokens.Select(token => token.Word)], [.. tree.Tokens.Select(token => token.Tag)], rows);

    public NetworkInput Encode(IReadOnlyList<string> words, IReadOnlyList<string>? tags, FeatureRowsBuilder rows)
    {
        Add(rows, WordFeatures.SentenceStart);
        rows.EndRow();
        for (var i = 0; i < words.Count; i++)
        {
            AddWord(rows, words[i]);
            if (tags is not null)
            {
                Add(rows, WordFeatures.Tag(tags[i]));
            }

            rows.EndRow();
        }

        Add(rows, WordFeatures.SentenceEnd);
        rows.EndRow();
        return new NetworkInput(rows.Build());
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddWord(FeatureRowsBuilder rows, string word)
    {
        foreach (var key in WordFeatures.Extract(word, stackalloc ulong[WordFeatures.MaxKeys]))
        {
            Add(rows, key);
        }

        if (Trained < Keys.Length)
        {
            Add(rows, WordFeatures.Vector(word));
        }
    }

    private void Add(FeatureRowsBuilder rows, ulong key)
    {
        if (Find(key) is >= 0 and var id)
        {
            rows.Add(new Feature(id));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int SlotOf(ulong key)
    {
        var slot = (int)((key * 0x9E3779B97F4A7C15) >> 33) & (_slots.Length - 1);
        while (_slots[slot] != 0 && Keys[_slots[slot] - 1] != key)
        {
            slot = (slot + 1) & (_slots.Length - 1);
        }

        return slot;
    }
}
