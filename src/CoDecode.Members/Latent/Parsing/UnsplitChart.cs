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
    private readonly int _narrow = StateKernels.Pad(rules.Backbone.Phrases);
    private readonly int _wide = StateKernels.Pad(rules.Backbone.Symbols);
    private readonly bool[] _isPaired = new bool[rules.Backbone.Symbols];
    private readonly List<int> _paired = [];
    private readonly List<int> _lefts = [];
    private Cell[] _cells = [];
    private ConstraintSet? _constraints;

    public int Words { get; private set; }

    /// <summary>How much of <see cref="Scores"/> the sentence takes.</summary>
    public int Size { get; private set; }

    public float[] Scores { get; private set; } = [];

    /// <summary>After <see cref="SumPairs"/>: by left and right symbol, their scores' products summed over the split points.</summary>
    public float[]?[] Pairs { get; } = new float[rules.Backbone.Symbols][];

    public ref Cell this[int start, int end] => ref _cells[(start * (Words + 1)) + end];

    public void Fill(WordReadings readings, int words, ConstraintSet? constraints)
    {
        (Words, _constraints) = (words, constraints);
        Size = checked(2 * ((words * _wide) + (words * (words - 1) / 2 * _narrow)));
        Scores = Scores.Length < Size ? new float[Size] : Scores;
        _cells = _cells.Length < words * (words + 1) ? new Cell[words * (words + 1)] : _cells;
        Array.Clear(Scores, 0, Size);
        _lefts.Clear();
        for (int length = 1, offset = 0; length <= words; length++)
        {
            for (var start = 0; start + length <= words; start++)
            {
                var width = length == 1 ? _wide : _narrow;
                this[start, start + length] = new Cell(offset, width) { Exponent = Empty };
                offset += 2 * width;
                if (constraints?.Crosses(start, start + length) != true)
                {
                    Finish(start, start + length, length == 1 ? AddWord(start, readings[start]) : AddBinary(start, start + length));
                }
            }
        }
    }

    /// <summary>Whether the constraints let the span have a unary rule's labels.</summary>
    public bool Allows(int start, int end, int rule) => _constraints is null || !_constraints.Names(start, end)
        || (_backbone.Rules[rule].Chain is var chain and not Backbone.None
            ? _constraints.Allows(start, end, chain)
            : !_constraints.Requires(start, end));

    /// <summary>Fills <see cref="Pairs"/> and returns their exponent. The rules are then applied once a span, not once a split.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int SumPairs(int start, int end)
    {
        foreach (var symbol in _paired)
        {
            Array.Clear(Pairs[symbol]!);
            _isPaired[symbol] = false;
        }

        _paired.Clear();
        var exponent = Empty;
        for (var split = start + 1; split < end; split++)
        {
            exponent = Math.Max(exponent, this[start, split].Exponent + this[split, end].Exponent);
        }

        var lefts = System.Runtime.InteropServices.CollectionsMarshal.AsSpan(_lefts);
        var (scores, pairs, isPaired) = (Scores, Pairs, _isPaired);
        for (var split = start + 1; split < end && exponent > Empty / 2; split++)
        {
            var (left, right) = (this[start, split], this[split, end]);
            var scale = StateKernels.PowerOfTwo(left.Exponent + right.Exponent - exponent);
            ref var rights = ref scores[right.Upper];
            foreach (var symbol in scale > 0 ? lefts[left.FirstLeft..left.EndLeft] : [])
            {
                if (!isPaired[symbol])
                {
                    (isPaired[symbol], pairs[symbol]) = (true, pairs[symbol] ?? new float[_wide]);
                    _paired.Add(symbol);
                }

                StateKernels.AddScaled(ref pairs[symbol]![0], ref rights, scale * scores[left.Upper + symbol], right.Width);
            }
        }

        return exponent;
    }

    private int AddWord(int word, ReadOnlySpan<WordReadings.Reading> readings)
    {
        foreach (var reading in readings)
        {
            Scores[this[word, word + 1].Lower + _backbone.Phrases + reading.Preterminal] += reading.Weight;
        }

        return 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int AddBinary(int start, int end)
    {
        var exponent = SumPairs(start, end);
        var lower = Scores.AsSpan(this[start, end].Lower, _narrow);
        foreach (var symbol in _paired)
        {
            var pairs = Pairs[symbol]!;
            foreach (ref readonly var rule in rules.BinaryByLeft[symbol].AsSpan())
            {
                lower[rule.Parent] += rule.Weight * pairs[rule.Right];
            }
        }

        return exponent;
    }

    /// <summary>Applies the unary rules, scales the cell, and lists the symbols that can be left children.</summary>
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
        cell.FirstLeft = _lefts.Count;
        for (var symbol = 0; symbol < symbols; symbol++)
        {
            if (scores[cell.Upper + symbol] > 0 && rules.BinaryByLeft[symbol].Length > 0)
            {
                _lefts.Add(symbol);
            }
        }

        cell.EndLeft = _lefts.Count;
    }

    /// <summary>Where a span's scores start, for its lower and its upper symbols.</summary>
    internal record struct Cell(int Lower, int Width)
    {
        public readonly int Upper => Lower + Width;

        public int Exponent { get; set; }

        public int FirstLeft { get; set; }

        public int EndLeft { get; set; }
    }
}
