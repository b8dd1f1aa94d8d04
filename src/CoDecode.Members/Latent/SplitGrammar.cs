using System.Runtime.CompilerServices;
using CoDecode.Members.Storage;

namespace CoDecode.Members.Latent;

/// <summary>One grammar over split symbols.</summary>
/// <param name="Rules">The probability of each rule, given its parent's state.</param>
/// <param name="Entries">For each entry of the lexicon, P(entry | state) / P(entry | unsplit preterminal).</param>
internal sealed record SplitGrammar(RuleTable Rules, StateTable Entries)
{
    /// <summary>No weight is lower, so whatever the unsplit grammar parses, a split one parses too.</summary>
    public const float Floor = 1e-12f;

    private const int MaxStates = 1 << LatentOptions.MaxRounds;
    private const float MaxRatio = 1e6f;

    public static SplitGrammar Read(PayloadReader reader, Backbone backbone, int[] entrySymbols)
    {
        var states = reader.Array<int>().ToArray();
        PayloadReader.Require(
            states.Length == backbone.Symbols && states.All(count => count is > 0 and <= MaxStates) && states[Backbone.Root] == 1,
            "a symbol has an impossible number of states");
        var weights = reader.Array<ushort>();
        var ratios = reader.Array<ushort>();
        var (weightCount, ratioCount) = (0L, entrySymbols.Sum(symbol => (long)states[symbol]));
        for (var rule = 0; rule < backbone.Rules.Length; rule++)
        {
            var block = RuleTable.ShapeOf(backbone, states, rule);
            weightCount += block.Parents * block.Lefts * block.Rights;
        }

        PayloadReader.Require(weights.Length == weightCount && ratios.Length == ratioCount, "a grammar has the wrong size");
        var grammar = new SplitGrammar(new RuleTable(backbone, states), new StateTable(entrySymbols, states));
        for (var rule = 0; rule < backbone.Rules.Length; rule++)
        {
            for (var state = 0; state < grammar.Rules.Blocks[rule].Parents; state++)
            {
                var row = grammar.Rules.Row(rule, state);
                Widen(weights, row, highest: 1);
                weights = weights[row.Length..];
            }
        }

        Widen(ratios, grammar.Entries.Values, MaxRatio);
        return grammar;
    }

    public void Write(PayloadWriter writer)
    {
        List<ushort> weights = [];
        for (var rule = 0; rule < Rules.Blocks.Length; rule++)
        {
            for (var state = 0; state < Rules.Blocks[rule].Parents; state++)
            {
                foreach (var weight in Rules.Row(rule, state))
                {
                    weights.Add(Narrow(weight));
                }
            }
        }

        writer.Array<int>(Rules.States);
        writer.Array<ushort>([.. weights]);
        writer.Array<ushort>(Array.ConvertAll(Entries.Values, Narrow));
    }

    /// <summary>The 16 bits after a float's sign, rounded: its whole range, to 0.2%.</summary>
    private static ushort Narrow(float value) => (ushort)((BitConverter.SingleToInt32Bits(value) + (1 << 14)) >> 15);

    /// <summary>Positive floats are ordered like their bits, so clamping those leaves no infinity or NaN.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Widen(ReadOnlySpan<ushort> stored, Span<float> values, float highest)
    {
        var (low, high) = (BitConverter.SingleToInt32Bits(Floor), BitConverter.SingleToInt32Bits(highest));
        for (var i = 0; i < values.Length; i++)
        {
            values[i] = BitConverter.Int32BitsToSingle(Math.Min(Math.Max(stored[i] << 15, low), high));
        }
    }
}
