using CoDecode.Members.Latent.Words;

namespace CoDecode.Members.Latent;

/// <summary>The symbols directly above the words.</summary>
public enum Preterminals
{
    /// <summary>Main tags.</summary>
    Main,

    /// <summary>Main tags with their morphology.</summary>
    Full,
}

/// <summary>The two answers to rare words of Szántó and Farkas.</summary>
public enum RareWords
{
    /// <summary>A rare word stands for the tags and morphology that the tagger predicts for it in its sentence.</summary>
    Replace,

    /// <summary>A rare word's tag probabilities are mixed with those of an external lexicon.</summary>
    ExtendLex,
}

/// <summary>What a user can choose about a latent grammar.</summary>
public sealed record LatentOptions
{
    public const int MaxRounds = 6;
    public const int MaxGrammars = 32;

    /// <summary>How many grammars, each from its own seed, make the product.</summary>
    public int Grammars { get; init; } = 1;

    /// <summary>Rounds of splitting and merging. Null chooses by the size of the treebank.</summary>
    public int? Rounds { get; init; }

    public Preterminals Preterminals { get; init; }

    public RareWords RareWords { get; init; }

    /// <summary>For <see cref="RareWords.ExtendLex"/>.</summary>
    public ExternalLexicon? Lexicon { get; init; }

    /// <summary>For <see cref="RareWords.ExtendLex"/>: tokenised sentences, whose predicted tags join the lexicon.</summary>
    public IEnumerable<IReadOnlyList<string>>? RawText { get; init; }
}
