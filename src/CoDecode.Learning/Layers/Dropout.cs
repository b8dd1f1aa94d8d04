using System.Numerics;
using System.Runtime.CompilerServices;
using CoDecode.Learning.Kernels;

namespace CoDecode.Learning.Layers;

/// <summary>Inverted dropout. A mask is a hash of its seed, so the backward pass makes it again instead of storing it.</summary>
public static class Dropout
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Apply(Span<float> values, float rate, SeededRandom seed)
    {
        if (rate <= 0)
        {
            return;
        }

        var threshold = new Vector<uint>((uint)(rate * uint.MaxValue));
        var scale = 1 / (1 - rate);
        var counter = Vector<uint>.Indices + new Vector<uint>((uint)seed.NextBits());
        foreach (ref var vector in values.Vectors())
        {
            var hash = (counter ^ (counter >>> 16)) * 0x85EBCA6Bu;
            hash = (hash ^ (hash >>> 13)) * 0xC2B2AE35u;
            vector = (vector * scale) & Vector.AsVectorSingle(Vector.GreaterThanOrEqual(hash ^ (hash >>> 16), threshold));
            counter += new Vector<uint>((uint)Vector<uint>.Count);
        }
    }
}
