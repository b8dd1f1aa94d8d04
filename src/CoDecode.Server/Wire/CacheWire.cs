using CoDecode.Decoding;
using Google.Protobuf;
using Google.Protobuf.Collections;
using V1 = CoDecode.Protocol.V1;

namespace CoDecode.Server.Wire;

/// <summary>Copies cache blocks to and from messages. A large block travels in parts, each with a slice of every array.</summary>
internal static class CacheWire
{
    /// <summary>With 20 arrays of 4-byte entries and the states, a part is under 4 MB.</summary>
    public const int PartEntries = 40_000;

    public const int PartStateBytes = 750_000;

    private const int MaxParts = 1000;

    /// <summary>A small number takes one byte in a message and four in memory, so counting parts is too weak a bound.</summary>
    private const int MaxBlockMegabytes = 512;

    public static V1.Caches[] Split(CacheBlock block, int member)
    {
        SparseRows[] tables = block.Evidence is { } e ? [e.Tags, e.Features, e.Starts, e.Ends] : [];
        var longest = Math.Max(block.Counts.Length, block.Starts.Length);
        foreach (var table in tables)
        {
            longest = Math.Max(longest, Math.Max(table.Counts.Length, table.Ids.Length));
        }

        var states = block.Evidence?.States ?? [];
        var parts = new V1.Caches[1 + Math.Max((longest - 1) / PartEntries, (states.Length - 1) / PartStateBytes)];
        for (var p = 0; p < parts.Length; p++)
        {
            var part = parts[p] = new V1.Caches { Member = member, Length = block.Length, More = p < parts.Length - 1 };
            Slice(block.Counts, p, part.Counts);
            Slice(block.Starts, p, part.Starts);
            Slice(block.Chains, p, part.Chains);
            Slice(block.Baselines, p, part.Baselines);
            Slice(block.Posteriors, p, part.Posteriors);
            Slice(block.Lefts, p, part.Lefts);
            Slice(block.Rights, p, part.Rights);
            if (tables is [var tags, var features, var starts, var ends])
            {
                part.Evidence = new V1.WordEvidence
                {
                    Tags = Slice(tags, p),
                    Features = Slice(features, p),
                    Starts = Slice(starts, p),
                    Ends = Slice(ends, p),
                    States = UnsafeByteOperations.UnsafeWrap(Part(states, p, PartStateBytes)),
                };
                Slice(block.Evidence!.Abstentions, p, part.Evidence.Abstentions);
            }
        }

        return parts;
    }

    /// <summary>Adds a received part after checking that it is the one due, and says whether the block is now whole.</summary>
    /// <exception cref="InvalidDataException">The message is out of turn.</exception>
    public static bool Collect(List<V1.Caches> parts, V1.Caches? part, int member, int length)
    {
        if (part is null || part.Member != member || part.Length != length)
        {
            throw new InvalidDataException($"the caches of member {member} for length {length} were due");
        }

        parts.Add(part);
        if (parts.Count > 1 && parts.Sum(BytesHeld) > MaxBlockMegabytes << 20)
        {
            throw new InvalidDataException($"the caches of one length take over {MaxBlockMegabytes} MB");
        }

        return parts.Count <= MaxParts ? !part.More : throw new InvalidDataException($"caches came in over {MaxParts} parts");
    }

    /// <summary>The arrays' contents are left for the decoder to check.</summary>
    public static CacheBlock Join(IReadOnlyList<V1.Caches> parts) => new()
    {
        Length = parts[0].Length,
        Counts = Join(parts, part => part.Counts),
        Starts = Join(parts, part => part.Starts),
        Chains = Join(parts, part => part.Chains),
        Baselines = Join(parts, part => part.Baselines),
        Posteriors = Join(parts, part => part.Posteriors),
        Lefts = Join(parts, part => part.Lefts),
        Rights = Join(parts, part => part.Rights),
        Evidence = parts[0].Evidence is null ? null : new WordEvidence(
            JoinTable(parts, evidence => evidence.Tags),
            JoinTable(parts, evidence => evidence.Features),
            JoinTable(parts, evidence => evidence.Starts),
            JoinTable(parts, evidence => evidence.Ends))
        {
            States = JoinStates(parts),
            Abstentions = [.. parts.SelectMany(part => part.Evidence?.Abstentions ?? [])],
        },
    };

    private static long BytesHeld(V1.Caches part)
    {
        static long Entries(V1.SparseRows? rows) => rows is null ? 0 : rows.Counts.Count + rows.Ids.Count + rows.Values.Count;
        long entries = part.Counts.Count + part.Starts.Count + part.Chains.Count + part.Baselines.Count + part.Posteriors.Count
            + part.Lefts.Count + part.Rights.Count;
        return part.Evidence is { } e
            ? (4 * (entries + Entries(e.Tags) + Entries(e.Features) + Entries(e.Starts) + Entries(e.Ends)))
                + (4L * e.Abstentions.Count) + e.States.Length
            : 4 * entries;
    }

    private static V1.SparseRows Slice(SparseRows table, int part)
    {
        var slice = new V1.SparseRows();
        Slice(table.Counts, part, slice.Counts);
        Slice(table.Ids, part, slice.Ids);
        Slice(table.Values, part, slice.Values);
        return slice;
    }

    private static void Slice<T>(T[] source, int part, RepeatedField<T> field)
        where T : struct
    {
        var slice = Part(source, part, PartEntries).Span;
        UnsafeCollectionOperations.SetCount(field, slice.Length);
        slice.CopyTo(UnsafeCollectionOperations.AsSpan(field));
    }

    private static ReadOnlyMemory<T> Part<T>(T[] source, int part, int size)
    {
        var start = Math.Min(part * size, source.Length);
        return source.AsMemory(start, Math.Min(size, source.Length - start));
    }

    private static byte[] JoinStates(IReadOnlyList<V1.Caches> parts)
    {
        var slices = parts.Select(part => part.Evidence?.States ?? ByteString.Empty).ToArray();
        var (joined, next) = (GC.AllocateUninitializedArray<byte>(slices.Sum(slice => slice.Length)), 0);
        foreach (var slice in slices)
        {
            slice.CopyTo(joined, next);
            next += slice.Length;
        }

        return joined;
    }

    private static SparseRows JoinTable(IReadOnlyList<V1.Caches> parts, Func<V1.WordEvidence, V1.SparseRows?> table)
    {
        var slices = parts.Select(part => part.Evidence is null ? null : table(part.Evidence)).OfType<V1.SparseRows>().ToArray();
        return new SparseRows(
            Join(slices, rows => rows.Counts), Join(slices, rows => rows.Ids), Join(slices, rows => rows.Values));
    }

    private static T[] Join<TPart, T>(IReadOnlyList<TPart> parts, Func<TPart, RepeatedField<T>> field)
        where T : struct =>
        parts is [var only] ? UnsafeCollectionOperations.AsSpan(field(only)).ToArray() : [.. parts.SelectMany(field)];
}
