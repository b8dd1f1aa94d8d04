namespace CoDecode.Benchmarks.Reranking;

/// <summary>What each family of features brings to a reranker. The rerankers of one member share its folds.</summary>
internal static class RerankingBenchmark
{
    private const string Icelandic = "is-greynir", English = "en-craft";
    private const string Classic = "charniak-johnson,collins", Paper = $"{Classic},morphology,dependency,brown";

    private static readonly (string Title, string Features)[] Rows =
    [
        ("Scores and confidences only", "none"),
        ("`charniak-johnson`", "charniak-johnson"),
        ("`collins`", "collins"),
        ("Both", Classic),
        ("Both and `morphology`", $"{Classic},morphology"),
        ("Both and `dependency`", $"{Classic},dependency"),
        ("Both and `brown`", $"{Classic},brown"),
        ("All five", Paper),
    ];

    /// <summary>A reranker with all the defaults.</summary>
    public static string Default(Bench bench, string treebank, string model) => Train(bench, treebank, model, "default", []);

    public static void Families(Bench bench)
    {
        var (product, latent) = (GrammarBenchmark.Product(bench, Icelandic), GrammarBenchmark.Model(bench, English, "latent"));
        string First(string treebank, string model) =>
            $"{bench.Evaluate(treebank, GrammarBenchmark.Parse(bench, treebank, model)).F1:F2}";
        Table.Header("Features", "Product of 4, is-greynir", "Latent, en-craft");
        Table.Row("First tree", First(Icelandic, product), First(English, latent));
        foreach (var (title, features) in Rows)
        {
            Table.Row(
                title,
                Gain(bench, Icelandic, product, With(bench, Icelandic, product, features)),
                features == $"{Classic},morphology" ? "" : Gain(bench, English, latent, With(bench, English, latent, features)));
        }

        Table.Row(
            "All five, then `--fuse`",
            Gain(bench, Icelandic, product, With(bench, Icelandic, product, Paper), "--fuse"),
            Gain(bench, English, latent, With(bench, English, latent, Paper), "--fuse"));
        Table.Row("`network` only", Gain(bench, Icelandic, product, With(bench, Icelandic, product, "network")), "");
        var usual = Default(bench, Icelandic, product);
        Table.Row("The default", Gain(bench, Icelandic, product, usual), "");
        Table.Row("The default, then `--fuse`", Gain(bench, Icelandic, product, usual, "--fuse"), "");
        var longer = Train(bench, Icelandic, product, "longer", ["--k-best", "300"]);
        Table.Row("The default with `--k-best 300`", Gain(bench, Icelandic, product, longer), "");
    }

    public static void OnSpanMember(Bench bench)
    {
        var span = bench.Model(Icelandic);
        Table.Header("Span member, is-greynir", "Reranked", "Reranked and fused");
        (string, string)[] rerankers =
        [
            ("Without `network`", With(bench, Icelandic, span, $"{Classic},morphology,brown")),
            ("The default", Default(bench, Icelandic, span)),
        ];
        foreach (var (title, reranker) in rerankers)
        {
            Table.Row(title, Gain(bench, Icelandic, span, reranker), Gain(bench, Icelandic, span, reranker, "--fuse"));
        }
    }

    private static string Gain(Bench bench, string treebank, string model, string reranker, params string[] flags) => bench.Gain(
        treebank,
        bench.Parse("reranked", treebank, ["--model", model, "--reranker", reranker, .. flags]),
        GrammarBenchmark.Parse(bench, treebank, model));

    /// <summary>Only en-craft has dependencies of its own; those of is-greynir come from its head rules.</summary>
    private static string With(Bench bench, string treebank, string model, string features)
    {
        var names = features.Split(',');
        string[] clusters = names.Contains("brown") ? ["--clusters", Clusters(bench, treebank)] : [];
        string[] dependencies = names.Contains("dependency") && treebank == English
            ? ["--dependencies", bench.DataFile(treebank, "train.conllu")]
            : [];
        return Train(bench, treebank, model, features, ["--features", features, .. clusters, .. dependencies]);
    }

    private static string Clusters(Bench bench, string treebank) => bench.Make(
        $"{treebank}.paths",
        [
            "cluster", bench.TrainingWords(treebank),
            treebank == English ? bench.DataFile(treebank, "unlabelled.txt") : bench.TrainingWords(Bench.PeerOf(treebank)),
        ]);

    private static string Train(Bench bench, string treebank, string model, string name, string[] flags)
    {
        var member = Path.GetFileNameWithoutExtension(model);
        return bench.Make(
            $"{member}.{name}.reranker",
            [
                "rerank", "--model", model, "--treebank", bench.DataFile(treebank, "train.mrg"),
                "--dev", bench.DataFile(treebank, "dev.mrg"), "--cache", bench.WorkFile($"{member}.folds"), .. flags,
            ]);
    }
}
