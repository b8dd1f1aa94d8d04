using System.Text.Json;

namespace CoDecode.Benchmarks.Dependencies;

/// <summary>The four dependency parsers, their ensemble, and the ways of voting on their parses.</summary>
internal static class EnsembleBenchmark
{
    public static readonly string[] Treebanks = ["hu-szeged", "en-gum"];

    private static readonly (string Learner, string Direction)[] Parsers =
        [("maxent", "forward"), ("maxent", "backward"), ("margin", "forward"), ("margin", "backward")];

    public static void Run(Bench bench, string[] treebanks)
    {
        Table.Header("Treebank", "Parser", "UAS", "LAS", "Training time and threads");
        var members = Array.ConvertAll(treebanks, treebank => ScoreParsers(bench, treebank));

        Table.Header("Treebank", "Voting", "UAS", "LAS", "Gain in UAS over the best member");
        foreach (var (treebank, parsers) in treebanks.Zip(members))
        {
            CompareSchemes(bench, treebank, parsers);
        }
    }

    /// <summary>The parser that <c>train --kind dependency</c> makes by default.</summary>
    public static string DefaultParser(Bench bench, string treebank) => Train(bench, treebank, "maxent-forward");

    private static Member[] ScoreParsers(Bench bench, string treebank)
    {
        var (dev, test) = (WordsOnly(bench, treebank, "dev"), WordsOnly(bench, treebank, "test"));
        var members = Array.ConvertAll(Parsers, parser =>
        {
            var name = $"{parser.Learner}-{parser.Direction}";
            var model = Train(bench, treebank, name, "--learner", parser.Learner, "--direction", parser.Direction);
            var (ofDev, ofTest) = (Parse(bench, model, dev, "dev"), Parse(bench, model, test, "test"));
            var score = Evaluate(bench, treebank, "test", ofTest);
            Table.Row(treebank, name, $"{score.Uas:F2}", $"{score.Las:F2}", Bench.TimeToMake(model));
            return new Member(ofDev, ofTest, Evaluate(bench, treebank, "dev", ofDev).Uas, score);
        });

        var ensemble = Train(bench, treebank, "ensemble", "--ensemble");
        var best = members.MaxBy(member => member.Score.Uas)!;
        var fromWords = Evaluate(bench, treebank, "test", Parse(bench, ensemble, test, "test"), best.Test);
        Table.Row(
            treebank, "ensemble", $"{fromWords.Uas:F2} ({Gain(fromWords, best)})",
            $"{fromWords.Las:F2} ({fromWords.Las - best.Score.Las:+0.00;−0.00;+0.00})", Bench.TimeToMake(ensemble));
        var fromTags = Parse(bench, ensemble, bench.DataFile(treebank, "test.conllu"), "gold-tags");
        var tagged = Evaluate(bench, treebank, "test", fromTags);
        Table.Row(treebank, "ensemble, gold tags", $"{tagged.Uas:F2}", $"{tagged.Las:F2}", "");
        return members;
    }

    private static void CompareSchemes(Bench bench, string treebank, Member[] members)
    {
        // Ties go to the earlier file, so the order is a choice, and dev makes it. The baseline is the hardest one on test.
        Member[] ordered = [.. members.OrderByDescending(member => member.DevUas)];
        var best = members.MaxBy(member => member.Score.Uas)!;
        string[] learning =
            ["--learn", bench.DataFile(treebank, "dev.conllu"), "--parses", .. ordered.Select(member => member.Dev)];
        foreach (var scheme in new[] { "equal", "rates", "groups" })
        {
            var output = bench.WorkFile($"{treebank}.{scheme}.test.conllu");
            bench.Run(
                ["combine", .. ordered.Select(member => member.Test), "--scheme", scheme, .. scheme == "equal" ? [] : learning],
                output);
            var score = Evaluate(bench, treebank, "test", output, best.Test);
            Table.Row(treebank, scheme, $"{score.Uas:F2}", $"{score.Las:F2}", Gain(score, best));
        }
    }

    private static string Gain(Attachment score, Member best) =>
        $"{score.Uas - best.Score.Uas:+0.00;−0.00;+0.00}, {(score.PValue < 0.001 ? "p < 0.001" : $"p = {score.PValue:F3}")}";

    private static string Train(Bench bench, string treebank, string name, params string[] flags) => bench.Make(
        $"{treebank}.{name}.model",
        [
            "train", "--kind", "dependency", "--treebank", bench.DataFile(treebank, "train.conllu"),
            "--dev", bench.DataFile(treebank, "dev.conllu"), .. flags,
        ]);

    /// <summary>A copy of a gold file with nothing but the words. Lines of tokens could not hold a word with a space.</summary>
    private static string WordsOnly(Bench bench, string treebank, string part)
    {
        var path = bench.WorkFile($"{treebank}.{part}.words.conllu");
        File.WriteAllLines(path, File.ReadLines(bench.DataFile(treebank, $"{part}.conllu")).Select(
            line => !line.StartsWith('#') && line.Split('\t') is [var id, var form, ..]
                ? string.Join('\t', [id, form, .. Enumerable.Repeat("_", 8)])
                : line));
        return path;
    }

    private static string Parse(Bench bench, string model, string input, string name)
    {
        var output = Path.ChangeExtension(model, $"{name}.conllu");
        bench.Run(["parse", "--model", model, "--input", "conllu", "--output", "conllu", input], output);
        return output;
    }

    private static Attachment Evaluate(Bench bench, string treebank, string part, string parses, string? baseline = null)
    {
        var output = parses + ".json";
        string[] against = baseline is null ? [] : ["--baseline", baseline];
        bench.Run(["eval", bench.DataFile(treebank, $"{part}.conllu"), parses, "--json", .. against], output);
        using var json = JsonDocument.Parse(File.ReadAllText(output));
        double Figure(string name) => json.RootElement.GetProperty(name).GetDouble();
        return Figure("errors") == 0
            ? new Attachment(Figure("uas"), Figure("las"), baseline is null ? null : Figure("p_value_uas"))
            : throw new InvalidOperationException($"{parses}: not every sentence was scored.");
    }

    private sealed record Attachment(double Uas, double Las, double? PValue);

    /// <summary>A parser's files of parses, and its score on test.</summary>
    private sealed record Member(string Dev, string Test, double DevUas, Attachment Score);
}
