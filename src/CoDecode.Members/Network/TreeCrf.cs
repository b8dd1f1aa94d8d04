using System.Numerics;
using System.Runtime.CompilerServices;
using CoDecode.Learning;
using CoDecode.Learning.Kernels;

namespace CoDecode.Members.Network;

/// <summary>
/// Inside-outside over all bracketings of a sentence, where a bracketing's weight is e to the sum of its brackets' scores.
/// Each is derived once: a sequence is an item (a word or a bracket) followed by anything (an item or a sequence).
/// Tables are indexed [length][start], so one vector works on neighbouring cells of a length.
/// </summary>
internal sealed class TreeCrf
{
    private readonly MatrixBuffer _buffer = new();
    private Matrix _item, _sequence, _anything, _itemUse, _anythingUse;
    private int _words;

    /// <summary>The caller fills these after <see cref="Reset"/>.</summary>
    public Matrix Scores { get; private set; }

    /// <summary>The probability of each bracket, after <see cref="Run"/>.</summary>
    public Matrix Marginals { get; private set; }

    public void Reset(int length)
    {
        // The spare columns take the lanes that run past a row's last cell. They stay finite and carry no probability.
        _words = length;
        var all = _buffer.TakeZeros(7 * (_words + 1), Matrix.Pad(_words + Matrix.Lanes));
        Matrix Table(int index) => all.SliceRows(index * (_words + 1), _words + 1);
        (Scores, Marginals, _item, _sequence) = (Table(0), Table(1), Table(2), Table(3));
        (_anything, _itemUse, _anythingUse) = (Table(4), Table(5), Table(6));
    }

    /// <summary>Returns the logarithm of the total weight.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public float Run()
    {
        for (var length = 1; length <= _words; length++)
        {
            for (var start = 0; start + length <= _words; start += Vector<float>.Count)
            {
                Inside(length, start);
            }
        }

        _anythingUse[_words][0] = 1;
        for (var length = _words; length >= 1; length--)
        {
            for (var start = 0; start + length <= _words; start += Vector<float>.Count)
            {
                Outside(length, start);
            }
        }

        return _anything[_words][0];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref Vector<float> At(Span<float> table, int index) =>
        ref Unsafe.As<float, Vector<float>>(ref table.Slice(index, Vector<float>.Count)[0]);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Inside(int length, int start)
    {
        Span<float> items = _item.Values, anythings = _anything.Values;
        var stride = _item.Stride;
        var cell = (length * stride) + start;
        var inner = Vector<float>.Zero;
        if (length > 1)
        {
            var top = new Vector<float>(float.MinValue);
            for (var split = 1; split < length; split++)
            {
                top = Vector.MaxNative(top, At(items, start + (split * stride)) + At(anythings, cell - (split * (stride - 1))));
            }

            var sum = Vector<float>.Zero;
            for (var split = 1; split < length; split++)
            {
                sum += VectorMath.Exp(At(items, start + (split * stride)) + At(anythings, cell - (split * (stride - 1))) - top);
            }

            inner = top + VectorMath.Log(sum);
        }

        var score = At(Scores.Values, cell);
        var either = Vector.MaxNative(score, Vector<float>.Zero)
            + VectorMath.Log(Vector<float>.One + VectorMath.Exp(-Vector.Abs(score)));
        At(_sequence.Values, cell) = inner;
        At(anythings, cell) = inner + either;
        At(items, cell) = length == 1 ? either : inner + score;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Outside(int length, int start)
    {
        Span<float> items = _item.Values, anythings = _anything.Values;
        Span<float> itemUses = _itemUse.Values, anythingUses = _anythingUse.Values;
        var stride = _item.Stride;
        var cell = (length * stride) + start;
        var (asItem, asAnything) = (At(itemUses, cell), At(anythingUses, cell));
        var bracketed = Vector<float>.One / (Vector<float>.One + VectorMath.Exp(-At(Scores.Values, cell)));
        var used = asItem + asAnything;
        At(Marginals.Values, cell) = length == 1 ? used * bracketed : asItem + (asAnything * bracketed);

        // Dropping negligible mass keeps denormal numbers out, and lets most cells skip their splits.
        used &= Vector.AsVectorSingle(Vector.GreaterThan(used, new Vector<float>(1e-9f)));
        if (used == Vector<float>.Zero)
        {
            return;
        }

        var inner = At(_sequence.Values, cell);
        for (var split = 1; split < length; split++)
        {
            var (left, right) = (start + (split * stride), cell - (split * (stride - 1)));
            var share = used * VectorMath.Exp(At(items, left) + At(anythings, right) - inner);
            At(itemUses, left) += share;
            At(anythingUses, right) += share;
        }
    }
}
