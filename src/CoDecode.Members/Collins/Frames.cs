using CoDecode.Members.Storage;

namespace CoDecode.Members.Collins;

/// <summary>Subcategorisation frames: multisets of categories, with every frame that is left as complements are found.</summary>
internal sealed class Frames
{
    public const int Empty = 0;

    public const int Impossible = -1;

    /// <summary>Further complements on one side count as adjuncts, since a frame of n has up to 2^n remainders.</summary>
    public const int MaxSize = 4;

    private readonly List<int[]> _categories = [[]];
    private readonly List<int[]> _remainders = [[]];
    private readonly Dictionary<long, int> _ids = new() { [0] = Empty };

    public int Count => _categories.Count;

    public static Frames Read(PayloadReader reader)
    {
        var frames = new Frames();
        foreach (var (id, frame) in reader.List(() => reader.Array<int>().ToArray()).Index())
        {
            PayloadReader.Require(
                frame.Length <= MaxSize && frame.All(category => category is >= 0 and < Keys.FieldValues)
                    && frames.Add(frame) == id,
                "a frame is impossible");
        }

        return frames;
    }

    public void Write(PayloadWriter writer) => writer.List(_categories, frame => writer.Array<int>(frame));

    /// <summary>Finds or adds a frame. Its remainders get lower numbers.</summary>
    public int Add(IEnumerable<int> categories)
    {
        int[] sorted = [.. categories.Order()];
        var key = sorted.Aggregate(0L, (packed, category) => (packed << 16) + category + 1);
        if (!_ids.TryGetValue(key, out var id))
        {
            int[] remainders = [.. sorted.Select((_, found) => Add(sorted.Where((_, index) => index != found)))];
            _ids[key] = id = Count;
            _categories.Add(sorted);
            _remainders.Add(remainders);
        }

        return id;
    }

    public ReadOnlySpan<int> CategoriesOf(int frame) => _categories[frame];

    /// <summary>What is left after a complement, or <see cref="Impossible"/> if the frame does not ask for it.</summary>
    public int Without(int frame, int category) =>
        CategoriesOf(frame).IndexOf(category) is >= 0 and var index ? _remainders[frame][index] : Impossible;
}
