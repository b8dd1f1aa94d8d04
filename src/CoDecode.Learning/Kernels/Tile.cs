using System.Runtime.CompilerServices;

namespace CoDecode.Learning.Kernels;

/// <summary>A piece of a product small enough to be summed in registers: up to six rows by four vectors.</summary>
internal unsafe struct Tile
{
    public const int MaxRows = 6;

    public float* Left;
    public nint LeftRowStep;
    public nint LeftDepthStep;
    public float* Right;
    public float* Result;
    public nint ResultRowStep;
    public int Depth;
    public bool Accumulate;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void Run<TSimd, TVector, TWide>(int rows)
        where TSimd : ISimd<TVector>
        where TVector : struct
        where TWide : IConstant
    {
        switch (rows)
        {
            case 1: Sum<TSimd, TVector, TWide, One>(); break;
            case 2: Sum<TSimd, TVector, TWide, Two>(); break;
            case 3: Sum<TSimd, TVector, TWide, Three>(); break;
            case 4: Sum<TSimd, TVector, TWide, Four>(); break;
            case 5: Sum<TSimd, TVector, TWide, Five>(); break;
            default: Sum<TSimd, TVector, TWide, Six>(); break;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private readonly void Sum<TSimd, TVector, TWide, TRows>()
        where TSimd : ISimd<TVector>
        where TVector : struct
        where TWide : IConstant
        where TRows : IConstant
    {
        TileRow<TSimd, TVector, TWide> r0 = default, r1 = default, r2 = default, r3 = default, r4 = default, r5 = default;
        var result = Result;
        var down = ResultRowStep;
        if (Accumulate)
        {
            r0.Load(result);
            if (TRows.Value > 1) { r1.Load(result + down); }
            if (TRows.Value > 2) { r2.Load(result + (2 * down)); }
            if (TRows.Value > 3) { r3.Load(result + (3 * down)); }
            if (TRows.Value > 4) { r4.Load(result + (4 * down)); }
            if (TRows.Value > 5) { r5.Load(result + (5 * down)); }
        }

        var (step, along) = (LeftRowStep, LeftDepthStep);
        var upper = Left;
        var lower = upper + (3 * step);
        var twice = 2 * step;
        var right = Right;
        TileRow<TSimd, TVector, TWide> factors = default;
        for (var k = Depth; k > 0; k--, upper += along, lower += along, right += PackedMatrix.PanelWidth)
        {
            factors.Load(right);
            r0.MultiplyAdd(upper, factors);
            if (TRows.Value > 1) { r1.MultiplyAdd(upper + step, factors); }
            if (TRows.Value > 2) { r2.MultiplyAdd(upper + twice, factors); }
            if (TRows.Value > 3) { r3.MultiplyAdd(lower, factors); }
            if (TRows.Value > 4) { r4.MultiplyAdd(lower + step, factors); }
            if (TRows.Value > 5) { r5.MultiplyAdd(lower + twice, factors); }
        }

        r0.Store(result);
        if (TRows.Value > 1) { r1.Store(result + down); }
        if (TRows.Value > 2) { r2.Store(result + (2 * down)); }
        if (TRows.Value > 3) { r3.Store(result + (3 * down)); }
        if (TRows.Value > 4) { r4.Store(result + (4 * down)); }
        if (TRows.Value > 5) { r5.Store(result + (5 * down)); }
    }
}

/// <summary>One, two or four vectors side by side. The JIT keeps each field in a register.</summary>
internal unsafe struct TileRow<TSimd, TVector, TWide>
    where TSimd : ISimd<TVector>
    where TVector : struct
    where TWide : IConstant
{
    private TVector _v0, _v1, _v2, _v3;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Load(float* source)
    {
        _v0 = TSimd.Load(source);
        if (TWide.Value > 1) { _v1 = TSimd.Load(source + TSimd.Count); }
        if (TWide.Value > 2) { _v2 = TSimd.Load(source + (2 * TSimd.Count)); }
        if (TWide.Value > 2) { _v3 = TSimd.Load(source + (3 * TSimd.Count)); }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void MultiplyAdd(float* scalar, in TileRow<TSimd, TVector, TWide> factors)
    {
        var scale = TSimd.Broadcast(scalar);
        _v0 = TSimd.MultiplyAdd(scale, factors._v0, _v0);
        if (TWide.Value > 1) { _v1 = TSimd.MultiplyAdd(scale, factors._v1, _v1); }
        if (TWide.Value > 2) { _v2 = TSimd.MultiplyAdd(scale, factors._v2, _v2); }
        if (TWide.Value > 2) { _v3 = TSimd.MultiplyAdd(scale, factors._v3, _v3); }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void Store(float* target)
    {
        TSimd.Store(_v0, target);
        if (TWide.Value > 1) { TSimd.Store(_v1, target + TSimd.Count); }
        if (TWide.Value > 2) { TSimd.Store(_v2, target + (2 * TSimd.Count)); }
        if (TWide.Value > 2) { TSimd.Store(_v3, target + (3 * TSimd.Count)); }
    }
}
