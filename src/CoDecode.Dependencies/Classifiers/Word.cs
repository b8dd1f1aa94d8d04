using System.Runtime.CompilerServices;
using CoDecode.Members.Tagging;
using CoDecode.Treebanks;

namespace CoDecode.Dependencies.Classifiers;

/// <summary>What the classifiers know of a word, as hashes. Stored models depend on their exact values.</summary>
internal struct Word
{
    /// <summary>A sentence's array has one empty word before its words and four after them.</summary>
    public const int Padding = 5;

    public const int MaxFeatures = 10;

    private const float MinRivalProbability = 0.1f;

    public uint Form, Stem, Suffix, Tag, Morphology;

    /// <summary>The tag with the features that decide most about a word's place: case, verb form and pronoun type.</summary>
    public uint Class;

    /// <summary>
    /// The tagger's second choice if it has one, and whether the morphology was given. It says how far to trust them.
    /// </summary>
    public uint Doubt;

    /// <summary>Each feature has its name in the high half and its value in the low half.</summary>
    public FeatureList Features;

    public int FeatureCount;

    /// <summary>Counts up to and including this word.</summary>
    public int Verbs, Marks;

    /// <summary>The first verb or punctuation mark from this word on, and the first verb; 0 if there is none.</summary>
    public int NextStop, NextVerb;

    /// <param name="tokens">The words with their tags.</param>
    /// <param name="guesses">The tagger's opinion, or null if the tags and morphology are the user's.</param>
    /// <param name="backward">Whether to reverse the words.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Word[] Describe(IReadOnlyList<Token> tokens, TaggedSentence? guesses, bool backward)
    {
        var words = new Word[tokens.Count + Padding];
        for (var place = 1; place <= tokens.Count; place++)
        {
            var index = backward ? tokens.Count - place : place - 1;
            var token = tokens[index];
            ref var word = ref words[place];
            word.Read(token);
            word.Doubt = guesses is null ? 1 : Mix(word.Tag, (uint)Rival(guesses.TagProbabilities(index)));
            word.Verbs = words[place - 1].Verbs + (token.Tag is ['V' or 'v', ..] ? 1 : 0);
            word.Marks = words[place - 1].Marks + (token.Word is [var only] && char.IsPunctuation(only) ? 1 : 0);
        }

        for (var place = tokens.Count; place > 0; place--)
        {
            var isVerb = words[place].Verbs > words[place - 1].Verbs;
            words[place].NextVerb = isVerb ? place : words[place + 1].NextVerb;
            words[place].NextStop = isVerb || words[place].Marks > words[place - 1].Marks ? place : words[place + 1].NextStop;
        }

        return words;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint Mix(uint one, uint other) =>
        (uint)(((((ulong)one << 32) | other) ^ (one >> 3)) * 0x9E3779B97F4A7C15 >> 32);

    /// <summary>FNV-1a. Folding makes it blind to case and to the values of digits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static uint Hash(ReadOnlySpan<char> text, bool fold = false)
    {
        var hash = 0x811C9DC5;
        foreach (var c in text)
        {
            hash = (hash ^ (!fold ? c : char.IsAsciiDigit(c) ? '0' : char.ToLowerInvariant(c))) * 0x01000193;
        }

        return hash;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int Rival(ReadOnlySpan<float> probabilities)
    {
        var (best, second) = (-1, -1);
        for (var tag = 0; tag < probabilities.Length; tag++)
        {
            if (probabilities[tag] >= MinRivalProbability && (second < 0 || probabilities[tag] > probabilities[second]))
            {
                (best, second) = best < 0 || probabilities[tag] > probabilities[best] ? (tag, best) : (best, tag);
            }
        }

        return second;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Read(Token token)
    {
        var text = Escaping.Unescape(token.Word).AsSpan();
        (Form, Tag) = (Hash(text, fold: true), Hash(token.Tag));
        Stem = Hash(text[..Math.Min(text.Length, 5)], fold: true);
        Suffix =
            Hash(text[Math.Max(0, text.Length - 2)..], fold: true) + (text is [var first, ..] && char.IsUpper(first) ? 1u : 0);
        Class = Morphology = Tag;

        // Sums, so that the order of the features does not matter.
        foreach (var range in token.Features.AsSpan().Split('|'))
        {
            var feature = token.Features.AsSpan(range);
            if (feature is "" or "_")
            {
                continue;
            }

            var name = feature.IndexOf('=') is >= 0 and var end ? feature[..end] : feature;
            var hash = Mix(Hash(feature), 0);
            Morphology += hash;
            Class += name is "Case" or "case" or "VerbForm" or "PronType" ? hash : 0;
            if (FeatureCount < MaxFeatures)
            {
                Features[FeatureCount++] = (Hash(name) << 16) | (hash >> 16);
            }
        }
    }

    [InlineArray(MaxFeatures)]
    public struct FeatureList
    {
        private uint _first;
    }
}
