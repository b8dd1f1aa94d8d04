using CoDecode.Decoding;
using CoDecode.Members.Grammars;
using CoDecode.Members.Latent.Parsing;
using CoDecode.Members.Latent.Words;
using CoDecode.Members.Storage;
using CoDecode.Members.Tagging;

namespace CoDecode.Members.Latent;

/// <summary>A product of latent PCFGs, with the projections of the first that prune for all of them.</summary>
/// <param name="Lexicon">What every grammar knows of words.</param>
/// <param name="Rounds">The rounds of splitting and merging that made each grammar.</param>
/// <param name="Projections">From the unsplit grammar to finer ones.</param>
/// <param name="Factors">The grammars of the product.</param>
internal sealed record LatentGrammar(LatentLexicon Lexicon, int Rounds, SplitGrammar[] Projections, SplitGrammar[] Factors)
    : IGrammar
{
    public const string KindName = "latent";

    public string Kind => KindName;

    public float Beam => 8;

    public int Attempts => Pruning.ByAttempt.Length;

    public Backbone Backbone => Projections[0].Rules.Backbone;

    public static IStoredMember ReadMember(PayloadReader reader, MemberHeader header) => GrammarMember.Read(reader, header, Read);

    public static LatentGrammar Read(PayloadReader reader, LabelSet labels, WordTagger tagger)
    {
        var backbone = Backbone.Read(reader, labels);
        var (lexicon, rounds) = (LatentLexicon.Read(reader, backbone, tagger), reader.Int());
        var symbols = lexicon.EntrySymbols(backbone);
        SplitGrammar[] ReadGrammars() => reader.List(() => SplitGrammar.Read(reader, backbone, symbols));
        var (projections, factors) = (ReadGrammars(), ReadGrammars());
        PayloadReader.Require(
            projections.Length is > 0 and <= LatentOptions.MaxRounds && factors.Length is > 0 and <= LatentOptions.MaxGrammars,
            "it has an impossible number of grammars");
        PayloadReader.Require(projections[0].Rules.States.All(count => count == 1), "its coarsest grammar is split");
        return new LatentGrammar(lexicon, rounds, projections, factors);
    }

    public IGrammarParser CreateParser() => new LatentParser(this, Pruning.ByAttempt);

    public void Write(PayloadWriter writer)
    {
        Backbone.Write(writer);
        Lexicon.Write(writer);
        writer.Int(Rounds);
        writer.List(Projections, grammar => grammar.Write(writer));
        writer.List(Factors, grammar => grammar.Write(writer));
    }

    public IEnumerable<(string Name, string Value)> Describe() =>
    [
        ("grammars", $"{Factors.Length}, after {Rounds} split-merge round{(Rounds == 1 ? "" : "s")}"),
        ("symbols", $"{Backbone.Symbols:N0}, split into {Factors[0].Rules.States.Sum():N0} states"),
        .. Lexicon.Describe(),
    ];
}
