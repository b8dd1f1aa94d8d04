using CoDecode.Client;
using CoDecode.Protocol.V1;
using CoDecode.Treebanks;
using CoDecode.Treebanks.Scoring;
using Tree = CoDecode.Treebanks.Tree;

namespace CoDecode.Benchmarks;

/// <summary>How well confidences match the test set, and how good the best tree of a k-best list is.</summary>
internal static class ConfidenceBenchmark
{
    private const int ListLength = 50;

    public static void Run(Bench bench, IEnumerable<string> treebanks)
    {
        Table.Header("Member", "Calibration error of constituents", "Of trees", $"Oracle F1 of {ListLength} trees");
        foreach (var target in treebanks)
        {
            List<Tree> gold = [.. TreebankReader.Read([bench.DataFile(target, "test.mrg")], new TreebankOptions())];
            using var alone = new ServerProcess(bench, "--model", bench.Model(target));
            ReportAsync(target, alone.Url, gold).Wait();
            using var peer = new ServerProcess(bench, "--model", bench.Model(Bench.PeerOf(target)));
            using var lead = new ServerProcess(bench, "--model", bench.Model(target), "--peer", peer.Url, "--consensus",
                TogetherBenchmark.Profile(bench, target));
            ReportAsync($"{target} with its peer", lead.Url, gold).Wait();
        }
    }

    private static async Task ReportAsync(string name, string url, List<Tree> gold)
    {
        using var client = new ParserClient(new Uri(url));
        var options = new ParseOptions { KBest = ListLength };
        var sentences = gold.Select(
            tree => new Sentence { Words = { tree.Tokens.Select(token => token.Word) }, Options = options });
        List<(float, bool)> constituents = [], trees = [];
        var oracle = default(BracketCounts);
        await foreach (var (result, right) in client.ParseStreamAsync(sentences.ToAsyncEnumerable())
            .Zip(gold.ToAsyncEnumerable()))
        {
            static Constituent Phrase(Node node) => new(node.Label, node.Start, node.End);
            var list = result.Members[0].Trees;
            var counts = list.Select(
                tree => BracketCounts.Of(right, right with { Constituents = [.. tree.Nodes.Skip(1).Select(Phrase)] })).ToList();
            var unmatched = right.Constituents.ToList();
            constituents.AddRange(list[0].Nodes.Skip(1).Select(node => (node.Confidence, unmatched.Remove(Phrase(node)))));
            trees.Add((list[0].Confidence, 2 * counts[0].Matched == counts[0].Gold + counts[0].Test));
            oracle += counts.MaxBy(count => count.F1);
        }

        Table.Row(name, $"{CalibrationError(constituents):F1}", $"{CalibrationError(trees):F1}", $"{oracle.F1:F2}");
    }

    /// <summary>The mean gap in percentage points between confidence and accuracy, over ten bins of equal width.</summary>
    private static double CalibrationError(List<(float Confidence, bool Right)> cases) => 100.0 / cases.Count * cases
        .GroupBy(item => Math.Min(9, (int)(10 * item.Confidence)))
        .Sum(bin => Math.Abs(bin.Sum(item => item.Confidence - (item.Right ? 1.0 : 0))));
}
