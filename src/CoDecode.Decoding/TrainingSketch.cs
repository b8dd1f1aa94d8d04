namespace CoDecode.Decoding;

/// <summary>
/// The smallest hashes of a set of sentences (a bottom-k sketch). It is a small random sample that anyone can test their own
/// sentences against, so it shows how far two treebanks overlap without carrying their text.
/// </summary>
public static class TrainingSketch
{
    public const int Size = 1024;

    /// <summary>Shorter sentences, such as headings, and those without letters recur in unrelated texts.</summary>
    private const int MinWords = 6;

    public static uint[] Of(IEnumerable<Sentence> sentences) => [.. Hashes(sentences).Distinct().Order().Take(Size)];

    /// <summary>Estimates the share of the sentences that are in the sketched set; 0 if the sketch cannot tell.</summary>
    public static double ShareSeen(IReadOnlyList<uint> sketch, IEnumerable<Sentence> sentences)
    {
        var known = sketch.ToHashSet();
        var covered = sketch.Count < Size ? uint.MaxValue : sketch.Max();
        var sampled = Hashes(sentences).Where(hash => hash <= covered).ToList();
        return sampled.Count == 0 ? 0 : (double)sampled.Count(known.Contains) / sampled.Count;
    }

    /// <summary>32-bit FNV-1a over the UTF-16 units of the lower-cased letters, so that tokenization does not matter.</summary>
    private static IEnumerable<uint> Hashes(IEnumerable<Sentence> sentences) => sentences
        .Where(sentence =>
            sentence.Words.Count >= MinWords && sentence.Words.Any(word => Treebanks.Escaping.Unescape(word).Any(char.IsLetter)))
        .Select(sentence => sentence.Words.SelectMany(Treebanks.Escaping.Unescape).Where(char.IsLetter)
            .Aggregate(2166136261, (hash, letter) => (hash ^ char.ToLowerInvariant(letter)) * 16777619));
}
