using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using CoDecode.Members.Tagging;

namespace CoDecode.Members.Latent.Words;

/// <summary>
/// Reads each word of a sentence as a mixture of the lexicon's entries. An entry weighs P(entry | word) / P(preterminal), which
/// by Bayes' rule is the emission probability but for a factor that all trees share. It holds one thread's scratch space.
/// </summary>
internal sealed class WordReadings(LatentLexicon lexicon)
{
    /// <summary>An entry with this count gets half of its word's weight, and the word's class the rest.</summary>
    private const float HalfTrustedCount = 2;

    /// <summary>Below 1 because the tagger has seen the context that the grammar will see again.</summary>
    private const float TaggerWeight = 0.8f;

    private readonly List<Reading> _readings = [];
    private readonly List<int> _starts = [];
    private readonly List<(int Entry, double Fit)> _own = [];
    private readonly List<(int Entry, double Fit)> _class = [];
    private readonly float[] _probabilities = new float[lexicon.Preterminals.Length];
    private readonly float[] _odds = new float[lexicon.Tagger.Features.Count];
    private readonly float[] _tagCounts = CountTags(lexicon);
    private readonly float _tokens = lexicon.Preterminals.Sum(symbol => (float)symbol.Count);

    public ReadOnlySpan<Reading> this[int word] => CollectionsMarshal.AsSpan(_readings)[_starts[word].._starts[word + 1]];

    /// <summary>Leaves out the tags and entries whose probability is below the threshold's share of the best one's.</summary>
    public void Read(TaggedSentence sentence, float threshold)
    {
        _readings.Clear();
        _starts.Clear();
        for (var word = 0; word < sentence.Tokens.Length; word++)
        {
            _starts.Add(_readings.Count);
            var text = sentence.Tokens[word].Word;
            var forms = new Forms(
                lexicon.Seen[LatentLexicon.FormOf(text, lexicon.RareWords)],
                lexicon.Seen[WordClasses.Of(text)],
                lexicon.Seen[WordClasses.Any]);
            if (lexicon.RareWords == RareWords.Replace)
            {
                FindOdds(sentence.FeatureProbabilities(word));
                AddTags(forms, sentence.TagProbabilities(word), threshold);
            }
            else
            {
                ExtendedLexicon.TagProbabilities(lexicon, text, _probabilities);
                AddPreterminals(forms, GivenTag(sentence.TagProbabilities(word)), threshold);
            }
        }

        _starts.Add(_readings.Count);
    }

    private static float[] CountTags(LatentLexicon lexicon)
    {
        var counts = new float[lexicon.Tagger.Tags.Count];
        Array.ForEach(lexicon.Preterminals, symbol => counts[symbol.Tag] += symbol.Count);
        return counts;
    }

    /// <summary>Only a user's tag leaves nothing at all to the others.</summary>
    private static int? GivenTag(ReadOnlySpan<float> tags) =>
        tags.IndexOfAnyExcept(0f) is var tag && tag == tags.LastIndexOfAnyExcept(0f) ? tag : null;

    private void AddTags(Forms forms, ReadOnlySpan<float> tags, float threshold)
    {
        var best = 0f;
        for (var tag = 0; tag < tags.Length; tag++)
        {
            best = _tagCounts[tag] > 0 ? Math.Max(best, tags[tag]) : best;
        }

        for (var tag = 0; tag < tags.Length; tag++)
        {
            if (tags[tag] > best * threshold && _tagCounts[tag] > 0)
            {
                var weight = MathF.Pow(Math.Max(tags[tag], 1e-10f) * _tokens / _tagCounts[tag], TaggerWeight);
                Mix(forms, tag, Backbone.None, weight * _tagCounts[tag], threshold * best / tags[tag]);
            }
        }
    }

    private void AddPreterminals(Forms forms, int? givenTag, float threshold)
    {
        var best = 0f;
        for (var symbol = 0; symbol < _probabilities.Length; symbol++)
        {
            var isAllowed = givenTag is null || givenTag == lexicon.Preterminals[symbol].Tag;
            best = Math.Max(best, _probabilities[symbol] = isAllowed ? _probabilities[symbol] + 1e-9f : 0);
        }

        for (var symbol = 0; symbol < _probabilities.Length; symbol++)
        {
            if (_probabilities[symbol] > best * threshold)
            {
                Mix(forms, lexicon.Preterminals[symbol].Tag, symbol, _probabilities[symbol] * _tokens, threshold: 0);
            }
        }
    }

    /// <summary>The odds of each feature's value against the word's not having the feature.</summary>
    private void FindOdds(ReadOnlySpan<float> features)
    {
        const float Doubt = 1e-4f;
        var set = lexicon.Tagger.Set;
        for (var group = 1; group < set.Groups.Length; group++)
        {
            var (first, absent) = (set.FeatureOf(group, 1), 1f);
            var values = features.Slice(first, set.Groups[group].End.Value - set.Groups[group].Start.Value - 1);
            foreach (var value in values)
            {
                absent -= value;
            }

            for (var value = 0; value < values.Length; value++)
            {
                _odds[first + value] = (values[value] + Doubt) / (Math.Max(absent, 0) + Doubt);
            }
        }
    }

    /// <summary>
    /// Shares a weight between the word's own entries and its class's, by how their morphology fits the tagger's.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Mix(Forms forms, int tag, int preterminal, float weight, float threshold)
    {
        var (ownFit, ownCount) = Collect(forms.Word, tag, preterminal, _own);
        var (classFit, _) = Collect(forms.Class, tag, preterminal, _class);
        classFit = _class.Count > 0 ? classFit : Collect(forms.Any, tag, preterminal, _class).Fit;
        var (total, rest, best) = (ownCount >= LatentLexicon.CommonCount ? ownFit : Math.Max(ownFit, classFit), 1.0, 0.0);
        foreach (ref var own in CollectionsMarshal.AsSpan(_own))
        {
            var count = lexicon.Entries[own.Entry].Count;
            own.Fit *= count / (count + HalfTrustedCount) / total;
            rest -= own.Fit;
        }

        foreach (var (entry, fit) in _class)
        {
            _own.Add((entry, rest * fit / classFit));
        }

        foreach (var (_, share) in _own)
        {
            best = Math.Max(best, share);
        }

        foreach (var (entry, share) in _own)
        {
            if (share >= best * threshold)
            {
                var symbol = lexicon.Entries[entry].Preterminal;
                _readings.Add(
                    new Reading(symbol, entry, (float)Math.Max(share, 1e-10) * weight / lexicon.Preterminals[symbol].Count));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (double Fit, long Count) Collect(Range entries, int tag, int preterminal, List<(int Entry, double Fit)> found)
    {
        var (total, count, all, symbols) = (0.0, 0L, lexicon.Entries, lexicon.Preterminals);
        found.Clear();
        for (var id = entries.Start.Value; id < entries.End.Value; id++)
        {
            var entry = all[id];
            if (preterminal == Backbone.None ? symbols[entry.Preterminal].Tag == tag : entry.Preterminal == preterminal)
            {
                var fit = 1.0;
                foreach (var feature in preterminal == Backbone.None ? lexicon.Morphologies[entry.Morphology] : [])
                {
                    fit *= _odds[feature];
                }

                found.Add((id, fit));
                (total, count) = (total + fit, count + entry.Count);
            }
        }

        return (total, count);
    }

    internal readonly record struct Reading(int Preterminal, int Entry, float Weight);

    /// <summary>The entries of a word, of its class and of all rare words.</summary>
    private readonly record struct Forms(Range Word, Range Class, Range Any);
}
