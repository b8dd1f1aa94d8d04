using System.Text.Json;
using CoDecode.Treebanks;
using CoDecode.Treebanks.Conllu;

namespace CoDecode.Benchmarks;

/// <summary>What <c>adapt</c> gains in a new domain: on brackets across corpora, and on dependencies across genres.</summary>
internal static class AdaptBenchmark
{
    private const string Source = "en-gum";
    private const string Target = "en-craft";

    public static void Run(Bench bench, IEnumerable<string> genres)
    {
        AcrossCorpora(bench);
        Table.Header("Genre held out", "Model", "Sentences added", "UAS", "LAS");
        foreach (var genre in genres)
        {
            AcrossGenres(bench, genre);
        }
    }

    /// <summary>The control shows how much of the gain comes from merely training longer.</summary>
    private static void AcrossCorpora(Bench bench)
    {
        var (model, agreed) = (bench.Model(Source), bench.WorkFile($"{Source}-adapted.agreed.mrg"));
        string[] retraining =
        [
            "--treebank", bench.DataFile(Source, "train.mrg"), "--dev", bench.DataFile(Source, "dev.mrg"),
            "--init", model, "--epochs", "3",
        ];
        var control = bench.Make($"{Source}-continued.model", ["train", .. retraining]);
        var adapted = bench.Make(
            $"{Source}-adapted.model",
            [
                "adapt", .. Bench.ModelFlags(model, TogetherBenchmark.SecondSeed(bench, Source)),
                "--text", bench.DataFile(Target, "unlabelled.txt"), "--agreed", agreed, .. retraining,
            ]);

        var (before, longer, after) = (Parse(model), Parse(control), Parse(adapted));
        Table.Header($"{Source} model", "Sentences added", $"F1 on {Target}", "Against the control");
        Table.Row("As trained", "0", $"{bench.Evaluate(Target, before).F1:F2}", "");
        Table.Row("3 more epochs, the control", "0", Gain(longer, before), "");
        Table.Row("Adapted for 3 epochs", $"{File.ReadLines(agreed).Count():N0}", Gain(after, before), Gain(after, longer));

        string Parse(string path) =>
            bench.Parse($"{Target}.by-{Path.GetFileNameWithoutExtension(path)}", Target, "--model", path);

        string Gain(string trees, string baseline) =>
            Table.Gain(bench.Evaluate(Target, trees, baseline), bench.Evaluate(Target, baseline));
    }

    /// <summary>No tree of the genre is trained or tuned on, so its dev and test sentences can both be scored.</summary>
    private static void AcrossGenres(Bench bench, string genre)
    {
        var name = $"{Source}-without-{genre}";
        var (train, dev, test) = (Split("train"), Split("dev"), Split("test"));
        if (!train.Contains(true))
        {
            throw new InvalidOperationException($"{Source} has no genre '{genre}'.");
        }

        string[] data = ["--kind", "dependency", "--treebank", Trees("train", train[false]), "--dev", Trees("dev", dev[false])];
        string[] forwardFlags = [.. data, "--learner", "maxent"];
        var forward = bench.Make($"{name}-forward.model", ["train", .. forwardFlags]);
        var backward = bench.Make($"{name}-backward.model", ["train", .. data, "--learner", "margin", "--direction", "backward"]);
        var agreed = bench.WorkFile($"{name}.agreed.conllu");
        var adapted = bench.Make(
            $"{name}-adapted.model",
            [
                "adapt", .. Bench.ModelFlags(forward, backward), "--text", Words("raw", train[true]), "--agreed", agreed,
                .. forwardFlags,
            ]);

        DependencySentence[] scored = [.. dev[true], .. test[true]];
        var (gold, words) = (Trees("gold", scored), Words("gold", scored));
        var baseline = Parse(forward);
        var before = Evaluate(bench, gold, baseline, null);
        Table.Row(genre, "Forward, maximum entropy", "0", $"{before.Uas:F2}", $"{before.Las.F1:F2}");
        Compare("Backward, maximum margin", backward, 0);
        Compare("Forward, adapted", adapted, ConlluReader.Read(agreed, new TreebankOptions()).Count());

        ILookup<bool, DependencySentence> Split(string part) =>
            ConlluReader.Read(bench.DataFile(Source, $"{part}.conllu"), new TreebankOptions()).ToLookup(sentence =>
                sentence.Comments.Any(comment => comment.StartsWith($"# sent_id = GUM_{genre}_", StringComparison.Ordinal)));

        string Trees(string part, IEnumerable<DependencySentence> sentences) =>
            Save($"{part}.conllu", sentences.Select(ConlluWriter.Write));

        string Words(string part, IEnumerable<DependencySentence> sentences) =>
            Save($"{part}.txt", sentences.Select(sentence => string.Join(' ', sentence.Words.Select(row => row.Form)) + "\n"));

        string Save(string suffix, IEnumerable<string> records)
        {
            var path = bench.WorkFile($"{name}.{suffix}");
            File.WriteAllText(path, string.Concat(records));
            return path;
        }

        string Parse(string model)
        {
            var output = Path.ChangeExtension(model, "test.conllu");
            bench.Run(["parse", "--model", model, "--output", "conllu", words], output);
            return output;
        }

        void Compare(string title, string model, int added)
        {
            var after = Evaluate(bench, gold, Parse(model), baseline);
            Table.Row(genre, title, $"{added:N0}", $"{after.Uas:F2}", Table.Gain(after.Las, before.Las));
        }
    }

    private static (double Uas, Score Las) Evaluate(Bench bench, string gold, string parses, string? baseline)
    {
        string[] against = baseline is null ? [] : ["--baseline", baseline];
        bench.Run(["eval", gold, parses, "--json", .. against], parses + ".json");
        using var json = JsonDocument.Parse(File.ReadAllText(parses + ".json"));
        return Figure("errors") > 0
            ? throw new InvalidOperationException($"{parses}: not every sentence was scored.")
            : (Figure("uas"), new Score(Figure("las"), Figure("tagging"), baseline is null ? null : Figure("p_value")));

        double Figure(string key) => json.RootElement.GetProperty(key).GetDouble();
    }
}
