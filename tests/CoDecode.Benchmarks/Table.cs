namespace CoDecode.Benchmarks;

/// <summary>Prints a Markdown table a row at a time, so that a long run shows what it has so far.</summary>
internal static class Table
{
    public static void Header(params string[] cells)
    {
        Console.WriteLine();
        Row(cells);
        Console.WriteLine(string.Concat(cells.Select(_ => "|---")) + "|");
    }

    public static void Row(params string[] cells) => Console.WriteLine($"| {string.Join(" | ", cells)} |");

    public static string Gain(Score score, Score baseline)
    {
        var significance = score.PValue < 0.001 ? "p < 0.001" : $"p = {score.PValue:F3}";
        return $"{score.F1:F2} ({score.F1 - baseline.F1:+0.00;−0.00;+0.00}, {significance})";
    }
}
