using CoDecode.Treebanks;

namespace CoDecode.Reranking.Fusion;

/// <summary>
/// Finds the heaviest constituents that do not cross (Sagae and Lavie, 2006). It is CKY over the surviving spans alone, one
/// row of the chart at a time, so time is words × (words + spans) and memory is linear.
/// </summary>
internal sealed class Reparser
{
    private const int None = -1;

    // Where trees tie, the spans that the list shows first win.
    private const double Lateness = 1e-12;

    private readonly Stack<int> _pending = new();
    private readonly List<int> _chain = [];
    private readonly List<Constituent> _constituents = [];
    private readonly List<float> _shares = [];

    // For each span: its weight, to which Solve adds the best inside it; and the previous survivor with the same end.
    private double[] _values = [];
    private int[] _previous = [];

    // For each fencepost: the last survivor that ends there, and the farthest end of one that starts there.
    private int[] _lastTo = [], _reach = [];

    // The current row: the best weight up to each fencepost, and the span that ends there in that solution.
    private double[] _best = [];
    private int[] _choice = [];

    /// <summary>The share of each constituent of the last result.</summary>
    public float[] Shares() => [.. _shares];

    /// <summary>The constituents in pre-order.</summary>
    public Constituent[] Reparse(Tally tally, double threshold)
    {
        Prepare(tally, threshold);
        for (var start = tally.Words - 1; start >= 0; start--)
        {
            Solve(tally.Cells, start, _reach[start], addInside: true, without: None);
        }

        _constituents.Clear();
        _shares.Clear();
        PushChildren(tally.Cells, 0, tally.Words, None);
        while (_pending.TryPop(out var cell))
        {
            var (start, end, _) = tally.Cells[cell];
            tally.ChainOf(cell, threshold, _chain);
            foreach (var item in _chain)
            {
                _constituents.Add(new Constituent(tally.Items[item].Label, start, end));
                _shares.Add((float)tally.Items[item].Share);
            }

            PushChildren(tally.Cells, start, end, cell);
        }

        return [.. _constituents];
    }

    private void Prepare(Tally tally, double threshold)
    {
        var cells = tally.Cells;
        if (_values.Length < cells.Length)
        {
            (_values, _previous) = (new double[2 * cells.Length], new int[2 * cells.Length]);
        }

        if (_best.Length <= tally.Words)
        {
            var size = 2 * (tally.Words + 1);
            (_best, _choice, _lastTo, _reach) = (new double[size], new int[size], new int[size], new int[size]);
        }

        _values.AsSpan(0, cells.Length).Clear();
        _lastTo.AsSpan(0, tally.Words + 1).Fill(None);
        _reach.AsSpan(0, tally.Words + 1).Clear();
        foreach (ref readonly var item in tally.Items)
        {
            _values[item.Cell] += item.Reaches(threshold) ? item.Share : 0;
        }

        for (var cell = 0; cell < cells.Length; cell++)
        {
            if (_values[cell] > 0)
            {
                var (start, end, _) = cells[cell];
                _values[cell] *= 1 - (cell * Lateness);
                (_previous[cell], _lastTo[end]) = (_lastTo[end], cell);
                _reach[start] = Math.Max(_reach[start], end);
            }
        }
    }

    /// <summary>Fills the row of <paramref name="start"/>. The spans that start later must have their final values.</summary>
    private void Solve(ReadOnlySpan<Tally.Cell> cells, int start, int limit, bool addInside, int without)
    {
        _best[start] = 0;
        for (var end = start + 1; end <= limit; end++)
        {
            var (best, choice, whole) = (_best[end - 1], None, None);
            for (var cell = _lastTo[end]; cell != None; cell = _previous[cell])
            {
                var from = cells[cell].Start;
                whole = from == start && cell != without ? cell : whole;
                if (from > start && _best[from] + _values[cell] > best)
                {
                    (best, choice) = (_best[from] + _values[cell], cell);
                }
            }

            // A span over the whole stretch crosses nothing in it, so it is always taken.
            if (whole != None)
            {
                _values[whole] += addInside ? best : 0;
                (best, choice) = (_values[whole], whole);
            }

            (_best[end], _choice[end]) = (best, choice);
        }
    }

    private void PushChildren(ReadOnlySpan<Tally.Cell> cells, int start, int end, int parent)
    {
        Solve(cells, start, end, addInside: false, without: parent);
        while (end > start)
        {
            var child = _choice[end];
            end = child == None ? end - 1 : cells[child].Start;
            if (child != None)
            {
                _pending.Push(child);
            }
        }
    }
}
