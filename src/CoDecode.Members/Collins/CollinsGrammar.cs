using CoDecode.Decoding;
using CoDecode.Members.Grammars;
using CoDecode.Members.Storage;

namespace CoDecode.Members.Collins;

/// <summary>Collins's Model 2 as a grammar, with the text of the head rules that it was trained under.</summary>
internal sealed class CollinsGrammar(CollinsModel model, LabelSet labels, string headRules) : IGrammar
{
    public const string KindName = "collins";

    private const int Version = 1;

    public string Kind => KindName;

    public float Beam => 7;

    public int Attempts => Pruning.Attempts;

    public CollinsModel Model => model;

    public string HeadRules => headRules;

    public static IStoredMember Read(PayloadReader reader, MemberHeader header) =>
        GrammarMember.Read(reader, header, static (reader, labels, tagger) =>
        {
            PayloadReader.Require(reader.Int() == Version, "its grammar is of an unknown version");
            var headRules = reader.Text();
            return new CollinsGrammar(CollinsModel.Read(reader, Inventory.Read(reader, labels, tagger)), labels, headRules);
        });

    public IGrammarParser CreateParser() => new CollinsParser(model, labels, Pruning.For);

    public void Write(PayloadWriter writer)
    {
        writer.Int(Version);
        writer.Text(headRules);
        model.Inventory.Write(writer);
        model.Write(writer);
    }

    public IEnumerable<(string Name, string Value)> Describe()
    {
        var inventory = model.Inventory;
        yield return ("grammar", $"Collins Model 2: {inventory.Symbols.Length - inventory.Root:N0} nonterminals, "
            + $"{inventory.Tags.Count:N0} tags, {inventory.Frames.Count:N0} frames, {inventory.Words - 1:N0} words");
    }
}
