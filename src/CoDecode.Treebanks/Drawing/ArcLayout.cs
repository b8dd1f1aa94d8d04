namespace CoDecode.Treebanks.Drawing;

/// <summary>A text and its first column.</summary>
internal readonly record struct PlacedText(DisplayText Label, int Left);

/// <summary>An arc that rises in one column and points down in another. For a root the two are the same.</summary>
internal readonly record struct PlacedArc(int From, int To, int Level, PlacedText Relation);

/// <summary>
/// Places a dependency tree's arcs above its words. Each end of an arc has a column of its own, so lines meet only where
/// arcs cross. A relation stands in the gap beside its dependent, where no line rises.
/// </summary>
internal sealed class ArcLayout
{
    private readonly IReadOnlyList<Arc> _arcs;

    public ArcLayout(IReadOnlyList<Token> tokens, IReadOnlyList<Arc> arcs)
    {
        _arcs = arcs;
        DisplayText[] relations = [.. arcs.Select(arc => DisplayText.Of(arc.Relation))];
        var (from, to) = (new int[arcs.Count], new int[arcs.Count]);
        var (firstEnds, lastEnds, rootLabels) = (new int[arcs.Count], new int[arcs.Count], new int[arcs.Count]);
        var dependents = Enumerable.Range(0, arcs.Count).ToLookup(HeadOf);
        for (var word = 0; word < arcs.Count; word++)
        {
            var ends = EndsAt(word, dependents[word]);
            var (form, tag) = (DisplayText.Of(tokens[word].Word), DisplayText.Of(tokens[word].Tag));
            var width = Math.Max(Math.Max(form.Width, tag.Width), Math.Max(ends.Count, IsRoot(word) ? relations[word].Width : 0));
            var margin = (width - ends.Count) / 2;
            var left = word == 0 ? 0 : Math.Max(Width + 1, lastEnds[word - 1] + 1 + RoomBefore(word, relations) - margin);
            (firstEnds[word], lastEnds[word]) = (left + margin, left + margin + ends.Count - 1);
            foreach (var (index, dependent) in ends.Index())
            {
                (dependent == word ? to : from)[dependent] = firstEnds[word] + index;
            }

            Words.Add(new PlacedText(form, left + ((width - form.Width) / 2)));
            Tags.Add(new PlacedText(tag, left + ((width - tag.Width) / 2)));
            if (IsRoot(word))
            {
                from[word] = to[word];
                rootLabels[word] = Math.Clamp(to[word] - (relations[word].Width / 2), left, left + width - relations[word].Width);
            }

            Width = left + width;
        }

        var levels = Levels();
        Height = levels.DefaultIfEmpty().Max() + 1;
        for (var word = 0; word < arcs.Count; word++)
        {
            var gap = HeadOf(word) > word ? word : word - 1;
            var left = IsRoot(word) ? rootLabels[word] : (lastEnds[gap] + 1 + firstEnds[gap + 1] - relations[word].Width) / 2;
            Arcs.Add(new PlacedArc(from[word], to[word], IsRoot(word) ? Height : levels[word], new(relations[word], left)));
        }
    }

    public List<PlacedText> Words { get; } = [];

    public List<PlacedText> Tags { get; } = [];

    public List<PlacedArc> Arcs { get; } = [];

    /// <summary>In terminal columns.</summary>
    public int Width { get; }

    /// <summary>The level of the roots' labels, above every other arc. The lowest level is 1.</summary>
    public int Height { get; }

    private int HeadOf(int word) => _arcs[word].Head - 1;

    private bool IsRoot(int word) => _arcs[word].Head == 0;

    /// <summary>The arcs that end at a word, by their dependents, from left to right, with the longest in the middle.</summary>
    private List<int> EndsAt(int word, IEnumerable<int> dependents)
    {
        int OtherEnd(int dependent) => dependent == word ? HeadOf(word) : dependent;
        return [.. dependents.Append(word).OrderBy(arc => OtherEnd(arc) > word).ThenByDescending(OtherEnd)];
    }

    /// <summary>The columns that relations need between a word's lines and those of the word before it.</summary>
    private int RoomBefore(int word, DisplayText[] relations) => Math.Max(
        HeadOf(word - 1) >= word ? relations[word - 1].Width + 2 : 0,
        !IsRoot(word) && HeadOf(word) < word ? relations[word].Width + 2 : 0);

    /// <summary>Each arc lies above all the shorter ones that it overlaps.</summary>
    private int[] Levels()
    {
        var levels = new int[_arcs.Count];
        var skyline = new int[_arcs.Count];
        foreach (var word in Enumerable.Range(0, _arcs.Count).Where(w => !IsRoot(w)).OrderBy(w => Math.Abs(HeadOf(w) - w)))
        {
            var gaps = skyline.AsSpan(Math.Min(word, HeadOf(word)), Math.Abs(HeadOf(word) - word));
            foreach (var level in gaps)
            {
                levels[word] = Math.Max(levels[word], level + 1);
            }

            gaps.Fill(levels[word]);
        }

        return levels;
    }
}
