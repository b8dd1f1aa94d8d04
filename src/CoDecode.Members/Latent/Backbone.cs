using CoDecode.Decoding;
using CoDecode.Members.Storage;

namespace CoDecode.Members.Latent;

/// <summary>
/// A rule over unsplit symbols. Every span has a lower symbol, made by a binary rule or a word, and an upper one, made by one
/// unary rule that stands for the span's whole chain of labels. So unary cycles need no closure.
/// </summary>
/// <param name="Parent">The symbol that is built.</param>
/// <param name="Left">The first or only child.</param>
/// <param name="Right">None in a unary rule.</param>
/// <param name="Chain">All labels of a unary rule's span, its child's included, or none.</param>
internal readonly record struct Rule(int Parent, int Left, int Right, int Chain = Backbone.None)
{
    public bool IsUnary => Right == Backbone.None;
}

/// <summary>
/// The X-bar grammar whose symbols are split. The root is symbol 0, then come the phrases and the unfinished phrases of
/// binarisation, and last the preterminals.
/// </summary>
internal sealed class Backbone
{
    public const int None = -1;
    public const int Root = 0;
    public const int MaxSymbols = 20_000;

    private readonly int[] _phraseLabels;
    private readonly bool[] _isIdentity;

    public Backbone(LabelSet labels, int[] phraseLabels, int preterminals, Rule[] rules)
    {
        (Labels, _phraseLabels, Symbols, Rules) = (labels, phraseLabels, phraseLabels.Length + preterminals, rules);
        _isIdentity = new bool[rules.Length];
        for (var id = 0; id < rules.Length; id++)
        {
            _isIdentity[id] = rules[id].IsUnary && rules[id].Parent == rules[id].Left && LabelsAdded(id).IsEmpty;
        }
    }

    public LabelSet Labels { get; }

    public int Symbols { get; }

    /// <summary>The number of symbols before the first preterminal.</summary>
    public int Phrases => _phraseLabels.Length;

    public Rule[] Rules { get; }

    public static Backbone Read(PayloadReader reader, LabelSet labels)
    {
        var (phraseLabels, preterminals, rules) = (reader.Array<int>().ToArray(), reader.Int(), reader.Array<Rule>().ToArray());
        var (phrases, symbols) = (phraseLabels.Length, phraseLabels.Length + preterminals);
        PayloadReader.Require(
            phrases > 0 && preterminals is > 0 and <= MaxSymbols && symbols <= MaxSymbols, "it has no symbols, or too many");
        PayloadReader.Require(phraseLabels.All(label => label >= None && label < labels.Names.Count), "a symbol has no label");
        foreach (var rule in rules)
        {
            PayloadReader.Require(
                (uint)rule.Parent < symbols && (uint)rule.Left < symbols && rule.Right >= None && rule.Right < symbols
                    && rule.Chain >= None && rule.Chain < labels.Chains.Count
                    && (rule.Parent < phrases || rule == new Rule(rule.Parent, rule.Parent, None)),
                "a rule is impossible");
        }

        return new Backbone(labels, phraseLabels, preterminals, rules);
    }

    public void Write(PayloadWriter writer)
    {
        writer.Array<int>(_phraseLabels);
        writer.Int(Symbols - Phrases);
        writer.Array<Rule>(Rules);
    }

    public int LabelOf(int symbol) => symbol < Phrases ? _phraseLabels[symbol] : None;

    /// <summary>Whether the rule hands a span's lower symbol up as it is. Such a rule has no weights.</summary>
    public bool IsIdentity(int rule) => _isIdentity[rule];

    /// <summary>The labels that a unary rule puts above its child, outermost first.</summary>
    public ReadOnlySpan<int> LabelsAdded(int rule) => Rules[rule].Chain == None
        ? []
        : Labels.Chains[Rules[rule].Chain].AsSpan(..^(LabelOf(Rules[rule].Left) == None ? 0 : 1));
}
