using static System.Runtime.InteropServices.CollectionsMarshal;

namespace CoDecode.Decoding;

internal static class Lists
{
    /// <summary>The list as a span of that length. Added entries hold whatever they held before.</summary>
    public static Span<T> Resize<T>(this List<T> list, int count)
    {
        SetCount(list, count);
        return AsSpan(list);
    }

    public static Span<T> Refill<T>(this List<T> list, int count, T value)
    {
        var span = list.Resize(count);
        span.Fill(value);
        return span;
    }
}
