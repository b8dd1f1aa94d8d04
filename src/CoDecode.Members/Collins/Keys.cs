namespace CoDecode.Members.Collins;

/// <summary>Packs small numbers into keys.</summary>
internal static class Keys
{
    /// <summary>How many symbols, tags or frames a field can tell apart.</summary>
    public const int FieldValues = 1 << 15;

    public static long Pack(int first, int second, int third = 0, int fourth = 0) =>
        (ushort)first | ((long)(ushort)second << 16) | ((long)(ushort)third << 32) | ((long)(ushort)fourth << 48);

    public static long Pair(int high, int low) => ((long)high << 32) | (uint)low;

    /// <summary>A pair whose halves do not cancel in the hash code of a long. An odd factor loses nothing.</summary>
    public static long Scramble(int high, int low) => Pair(high, low) * 0x2545F4914F6CDD1D;

    public static int Hash(long one, long other) =>
        (int)(((((ulong)one ^ ((ulong)one >> 29)) * 0x9E3779B97F4A7C15) + (ulong)other) * 0xD6E8FEB86659FD93 >> 33);
}
