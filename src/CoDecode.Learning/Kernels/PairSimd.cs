using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace CoDecode.Learning.Kernels;

// The integer forms of ISimd. In a factor, each 32-bit lane holds two 16-bit numbers; in a sum, one 32-bit number.
internal readonly unsafe struct PairSimd512 : ISimd<Vector512<int>>
{
    public static int Count => Vector512<int>.Count;

    public static Vector512<int> Load(float* source) => Vector512.Load((int*)source);

    public static Vector512<int> Broadcast(float* source) => Vector512.Create(*(int*)source);

    public static Vector512<int> MultiplyAdd(Vector512<int> left, Vector512<int> right, Vector512<int> addend) =>
        addend + Avx512BW.MultiplyAddAdjacent(left.AsInt16(), right.AsInt16());

    public static void Store(Vector512<int> value, float* target) => value.Store((int*)target);
}

internal readonly unsafe struct PairSimd256 : ISimd<Vector256<int>>
{
    public static int Count => Vector256<int>.Count;

    public static Vector256<int> Load(float* source) => Vector256.Load((int*)source);

    public static Vector256<int> Broadcast(float* source) => Vector256.Create(*(int*)source);

    public static Vector256<int> MultiplyAdd(Vector256<int> left, Vector256<int> right, Vector256<int> addend) =>
        addend + Avx2.MultiplyAddAdjacent(left.AsInt16(), right.AsInt16());

    public static void Store(Vector256<int> value, float* target) => value.Store((int*)target);
}

internal readonly unsafe struct PairSimd128 : ISimd<Vector128<int>>
{
    public static int Count => Vector128<int>.Count;

    public static Vector128<int> Load(float* source) => Vector128.Load((int*)source);

    public static Vector128<int> Broadcast(float* source) => Vector128.Create(*(int*)source);

    public static Vector128<int> MultiplyAdd(Vector128<int> left, Vector128<int> right, Vector128<int> addend) =>
        addend + Sse2.MultiplyAddAdjacent(left.AsInt16(), right.AsInt16());

    public static void Store(Vector128<int> value, float* target) => value.Store((int*)target);
}
