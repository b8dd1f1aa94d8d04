using System.Runtime.CompilerServices;
using CoDecode.Decoding;
using CoDecode.Members.Latent.Words;

namespace CoDecode.Members.Latent.Parsing;

/// <summary>
/// The inside scores of the unsplit grammar for every span. Each cell has its own binary exponent, so no length underflows. Only
/// the cells of single words have room for preterminals.
/// </summary>
internal sealed class UnsplitChart(UnsplitRules rules)
{
    /// <summary>The exponent of a cell with nothing in it. The sum of two does not overflow.</summary>
    public const int Empty = int.MinValue / 4;

    private readonly Backbone _backbone = rules.Backbone;
    private readonly int _narrow = SymbolPairs.Pad(rules.Backbone.Phrases);
    private readonly int _wide = SymbolPairs.Pad(rules.Backbone.Symbols);
    private readonly List<int[]> _tags = [];
    private Cell[] _cells = [];
    private ConstraintSet? _constraints;

    public int Words { get; private set; }

    /// <summary>How much of <see cref="Scores"/> the sentence takes.</summary>
    public int Size { get; private set; }

    public float[] Scores { get; private set; } = [];

    public SymbolPairs Pairs { get; } = new(rules.Backbone.Phrases, rules.RightSymbols);

    public ref Cell this[int start, int end] => ref _cells[(start * (Words + 1)) + end];

    public void Fill(WordReadings readings, int words, ConstraintSet? constraints)
    {
        (Words, _constraints) = (words, constraints);
        Size = checked(2 * ((words * _wide) + (words * (words - 1) / 2 * _narrow)));
        Scores = Scores.Length < Size ? new float[Size] : Scores;
        _cells = _cells.Length < words * (words + 1) ? new Cell[words * (words + 1)] : _cells;
        Array.Clear(Scores, 0, Size);
        _tags.Clear();
        for (int length = 1, offset = 0; length <= words; length++)
        {
            for (var start = 0; start + length <= words; start++)
            {
                var width = length == 1 ? _wide : _narrow;
                this[start, start + length] = new Cell(offset, width) { Exponent = Empty };
                offset += 2 * width;
                if (constraints?.Crosses(start, start + length) != true)
                {
                    var exponent = length == 1 ? AddWord(start, readings[start]) : AddBinary(start, start + length);
                    Finish(start, start + length, exponent);
                }
            }
        }
    }

    /// <summary>Whether the constraints let the span have a unary rule's labels.</summary>
    public bool Allows(int start, int end, int rule) => _constraints is null || !_constraints.Names(start, end)
        || (_backbone.Rules[rule].Chain is var chain and not Backbone.None
            ? _constraints.Allows(start, end, chain)
            : !_constraints.Requires(start, end));

    /// <summary>Fills <see cref="Pairs"/> and returns their exponent.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int SumPairs(int start, int end)
    {
        var exponent = Empty;
        for (var split = start + 1; split < end; split++)
        {
            exponent = Math.Max(exponent, this[start, split].Exponent + this[split, end].Exponent);
        }

        Pairs.Reset(end - start);
        for (var split = start + 1; split < end; split++)
        {
            if (ScaleOf(start, split, end, exponent) is > 0 and var scale)
            {
                Pairs.Add(this[start, split].Upper, this[split, end].Upper, scale);
            }
        }

        Pairs.Sum(Scores);
        return exponent;
    }

    /// <summary>What brings a product of two children's scores to an exponent.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float ScaleOf(int start, int split, int end, int exponent) =>
        StateKernels.PowerOfTwo(this[start, split].Exponent + this[split, end].Exponent - exponent);

    private int AddWord(int word, ReadOnlySpan<WordReadings.Reading> readings)
    {
        List<int> tags = [];
        foreach (var reading in readings)
        {
            var symbol = _backbone.Phrases + reading.Preterminal;
            Scores[this[word, word + 1].Lower + symbol] += reading.Weight;
            if (!tags.Contains(symbol))
            {
                tags.Add(symbol);
            }
        }

        _tags.Add([.. tags]);
        return 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int AddBinary(int start, int end)
    {
        var exponent = SumPairs(start, end);
        var (scores, pairs, stride) = (Scores, Pairs.Sums, Pairs.Stride);
        var lower = scores.AsSpan(this[start, end].Lower, _backbone.Phrases);
        for (var symbol = 0; symbol < lower.Length; symbol++)
        {
            var sum = 0f;
            foreach (ref readonly var rule in rules.PhrasalByParent[symbol].AsSpan())
            {
                sum += rule.Weight * pairs[(rule.Left * stride) + rule.Right];
            }

            lower[symbol] = sum;
        }

        var (rest, scale) = (this[start + 1, end], ScaleOf(start, start + 1, end, exponent));
        foreach (var tag in _tags[start])
        {
            var word = scale * scores[this[start, start + 1].Upper + tag];
            foreach (ref readonly var rule in rules.ByFirstTag[tag].AsSpan())
            {
                if (rule.Right < lower.Length || end - start == 2)
                {
                    lower[rule.Parent] += rule.Weight * word * scores[rest.Upper + rule.Right];
                }
            }
        }

        (rest, scale) = (this[start, end - 1], ScaleOf(start, end - 1, end, exponent));
        foreach (var tag in _tags[end - 1])
        {
            var word = scale * scores[this[end - 1, end].Upper + tag];
            foreach (ref readonly var rule in rules.ByLastTag[tag].AsSpan())
            {
                lower[rule.Parent] += rule.Weight * word * scores[rest.Upper + rule.Left];
            }
        }

        return exponent;
    }

    /// <summary>Applies the unary rules and scales the cell.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Finish(int start, int end, int exponent)
    {
        ref var cell = ref this[start, end];
        var (scores, symbols) = (Scores, end - start == 1 ? _backbone.Symbols : _backbone.Phrases);
        var isFree = _constraints?.Names(start, end) != true;
        for (var symbol = 0; symbol < symbols; symbol++)
        {
            var score = scores[cell.Lower + symbol];
            foreach (ref readonly var rule in score > 0 ? rules.UnaryByChild[symbol].AsSpan() : [])
            {
                scores[cell.Upper + rule.Parent] += isFree || Allows(start, end, rule.Id) ? rule.Weight * score : 0;
            }
        }

        cell.Exponent = exponent + StateKernels.Normalise(scores.AsSpan(cell.Lower, 2 * cell.Width)) ?? Empty;
    }

    /// <summary>Where a span's scores start, for its lower and its upper symbols.</summary>
    internal record struct Cell(int Lower, int Width)
    {
        public readonly int Upper => Lower + Width;

        public int Exponent { get; set; }
    }
}
