using System.Text;

namespace CoDecode.Dependencies;

/// <summary>How the classifier that chooses a parser's actions is learned.</summary>
public enum Learner
{
    MaxEnt,
    MaxMargin,
}

/// <summary>The user's files of word groups and of multi-word expressions. Either may be absent.</summary>
public sealed record WordLists(string? Groups, string? Expressions, Encoding? Encoding = null);

/// <summary>What a user can choose about a dependency model.</summary>
public sealed record DependencyOptions
{
    public Learner Learner { get; init; } = Learner.MaxEnt;

    /// <summary>Whether the parser reads a sentence from its last word to its first.</summary>
    public bool Backward { get; init; }

    /// <summary>Trains six parsers and four taggers, whatever <see cref="Learner"/> and <see cref="Backward"/> say.</summary>
    public bool Ensemble { get; init; }

    public WordLists? Lists { get; init; }
}
