using CoDecode.Decoding;
using CoDecode.Members.Tagging;
using CoDecode.Treebanks;

namespace CoDecode.Members.Latent.Words;

/// <summary>ExtendLex: the probabilities of a word's preterminals, whatever its sentence.</summary>
internal static class ExtendedLexicon
{
    /// <summary>The tokens that a word's class adds to the word's own, and that all rare words add to a class's.</summary>
    public const float SmoothingCount = 0.5f;

    private const int SentencesAtOnce = 2000;

    /// <summary>Eq. 1 of Szántó and Farkas. A word that the external lexicon lacks keeps the treebank's estimate.</summary>
    public static void TagProbabilities(LatentLexicon lexicon, string word, Span<float> probabilities)
    {
        var isNew = lexicon.Seen.ValuesOf(word).IsEmpty && lexicon.External.ValuesOf(word).IsEmpty;
        var known = isNew ? word.ToLowerInvariant() : word;
        probabilities.Fill(1f / probabilities.Length);
        Observe(lexicon.Seen.ValuesOf(WordClasses.Any), probabilities);
        Observe(lexicon.Seen.ValuesOf(WordClasses.Of(word)), probabilities);
        var count = Observe(lexicon.Seen.ValuesOf(known), probabilities);
        if (count < LatentLexicon.CommonCount && lexicon.External.ValuesOf(known) is { IsEmpty: false } external)
        {
            foreach (ref var probability in probabilities)
            {
                probability *= count / (1 + count);
            }

            foreach (var analysis in external)
            {
                probabilities[analysis.Preterminal] += analysis.Probability / (1 + count);
            }
        }
    }

    /// <summary>The relative frequencies in the user's lexicon and tagged raw text together.</summary>
    public static FormIndex<Analysis> Estimate(
        LatentOptions latent, WordTagger tagger, Func<string, string, Analysis[]> resolve, TrainingOptions options)
    {
        Dictionary<(string Tag, string Features), Analysis[]> resolved = [];
        Dictionary<(string Word, int Preterminal), double> counts = [];
        bool Add(Token token, double count)
        {
            var key = (token.Tag, token.Features);
            var shares = resolved.TryGetValue(key, out var found) ? found : resolved[key] = resolve(token.Tag, token.Features);
            foreach (var (preterminal, share) in shares)
            {
                counts[(token.Word, preterminal)] = counts.GetValueOrDefault((token.Word, preterminal)) + (count * share);
            }

            return shares.Length > 0;
        }

        List<string> unknown = [];
        foreach (var (token, count) in latent.Lexicon?.Analyses ?? [])
        {
            if (!Add(token, count))
            {
                unknown.Add(token.Tag);
            }
        }

        if (latent.Lexicon is { } given && unknown.Count > 0)
        {
            var fault = $"tags that the treebank lacks, such as '{unknown[0]}'";
            options.Note(unknown.Count < given.Analyses.Count
                ? $"{given.Name}: passed over {unknown.Count:N0} of {given.Analyses.Count:N0} lines, which have {fault}."
                : throw new BadInputException($"{given.Name}: all lines have {fault}"));
        }

        if (latent.RawText is { } text)
        {
            options.Note("Tagging the raw text.");
            var sentences = text.Where(words => words.Count > 0).Select(words => new Sentence(words));
            foreach (var chunk in sentences.Chunk(SentencesAtOnce))
            {
                foreach (var token in Batches.Map(chunk, options.Threads, tagger.Tag).SelectMany(tagged => tagged.Tokens))
                {
                    Add(token, 1);
                }
            }
        }

        var totals = counts.AggregateBy(pair => pair.Key.Word, 0.0, (sum, pair) => sum + pair.Value).ToDictionary();
        return FormIndex<Analysis>.Of(
        [
            .. counts.Where(pair => pair.Value > 0).OrderBy(pair => pair.Key.Word, StringComparer.Ordinal)
                .ThenBy(pair => pair.Key.Preterminal)
                .Select(pair => (pair.Key.Word, new Analysis(pair.Key.Preterminal, (float)(pair.Value / totals[pair.Key.Word])))),
        ]);
    }

    /// <summary>Replaces a prior by the relative frequencies smoothed with it, and returns the number of tokens.</summary>
    private static float Observe(ReadOnlySpan<Entry> entries, Span<float> probabilities)
    {
        var count = 0f;
        foreach (var entry in entries)
        {
            count += entry.Count;
        }

        foreach (ref var probability in probabilities)
        {
            probability *= SmoothingCount / (count + SmoothingCount);
        }

        foreach (var entry in entries)
        {
            probabilities[entry.Preterminal] += entry.Count / (count + SmoothingCount);
        }

        return count;
    }
}
