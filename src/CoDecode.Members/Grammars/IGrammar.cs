using CoDecode.Decoding;
using CoDecode.Members.Storage;
using CoDecode.Members.Tagging;

namespace CoDecode.Members.Grammars;

/// <summary>A trained grammar. It is read-only, so any number of threads may share it.</summary>
internal interface IGrammar
{
    string Kind { get; }

    /// <summary>How far behind the best tree an arc's own best tree may be, and the arc still be part of the forest.</summary>
    float Beam { get; }

    /// <summary>How many times a sentence may be tried, each with less pruning than the one before.</summary>
    int Attempts { get; }

    IGrammarParser CreateParser();

    void Write(PayloadWriter writer);

    IEnumerable<(string Name, string Value)> Describe();
}

/// <summary>A grammar's CKY parser, with one thread's scratch space.</summary>
internal interface IGrammarParser
{
    /// <summary>
    /// Fills an empty hypergraph. Where the last attempt finds no tree it still adds the phrases that it found, from which a
    /// partial tree is made. The result must not depend on earlier sentences.
    /// </summary>
    /// <param name="sentence">The words and the tagger's view of them.</param>
    /// <param name="constraints">Enforced afterwards. A parser heeds them so as not to prune the wrong items.</param>
    /// <param name="attempt">From 0.</param>
    /// <param name="graph">Its labels are the member's, and its tags the tagger's.</param>
    void Parse(TaggedSentence sentence, ConstraintSet? constraints, int attempt, Hypergraph graph);
}
