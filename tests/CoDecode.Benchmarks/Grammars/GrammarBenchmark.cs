namespace CoDecode.Benchmarks;

/// <summary>The accuracy of grammar members.</summary>
internal static class GrammarBenchmark
{
    private const string ProductTreebank = "is-greynir";

    public static string Model(Bench bench, string treebank, string kind) =>
        bench.Train($"{treebank}-{kind}", [treebank], "--kind", kind);

    public static string Product(Bench bench, string treebank) =>
        bench.Train($"{treebank}-product", [treebank], "--kind", "latent", "--grammars", "4");

    public static void Accuracy(Bench bench, IEnumerable<string> treebanks)
    {
        Table.Header("Treebank", "One latent grammar", "Product of 4", "Collins");
        foreach (var treebank in treebanks)
        {
            var one = Parse(bench, treebank, Model(bench, treebank, "latent"));
            var alone = bench.Evaluate(treebank, one);
            var product = treebank == ProductTreebank
                ? Table.Gain(bench.Evaluate(treebank, Parse(bench, treebank, Product(bench, treebank)), one), alone)
                : "";
            var collins = bench.Evaluate(treebank, Parse(bench, treebank, Model(bench, treebank, "collins")));
            Table.Row(treebank, $"{alone.F1:F2}", product, $"{collins.F1:F2}");
        }
    }

    /// <summary>ExtendLex learns from the training words of the language's other treebank, taken as raw text.</summary>
    public static void Lexicons(Bench bench, IEnumerable<string> treebanks)
    {
        Table.Header("Treebank", "Rare words", "Preterminals", "F1");
        foreach (var treebank in treebanks)
        {
            var text = bench.TrainingWords(Bench.PeerOf(treebank));
            foreach (var (rare, preterminals) in new[] { ("replace", "main"), ("extendlex", "main"), ("extendlex", "full") })
            {
                string[] flags = ["--rare-words", rare, "--preterminals", preterminals, .. rare == "replace"
                    ? []
                    : new[] { "--raw-text", text }];
                var model = bench.Train($"{treebank}-{rare}-{preterminals}", [treebank], ["--kind", "latent", .. flags]);
                Table.Row(treebank, rare, preterminals, $"{bench.Evaluate(treebank, Parse(bench, treebank, model)).F1:F2}");
            }
        }
    }

    public static void AsPeer(Bench bench, IEnumerable<string> treebanks)
    {
        Table.Header("Span member", "Alone", "With one latent grammar", "With a product of 4");
        foreach (var treebank in treebanks)
        {
            var trees = Parse(bench, treebank, bench.Model(treebank));
            var alone = bench.Evaluate(treebank, trees);
            string With(string peer) =>
                bench.Gain(treebank, bench.Parse("advised", treebank, Advising(bench, treebank, peer)), trees);
            Table.Row(treebank, $"{alone.F1:F2}", With(Model(bench, treebank, "latent")), With(Product(bench, treebank)));
        }
    }

    /// <summary>The flags that parse with a treebank's span member, a grammar as its peer, and their profile.</summary>
    public static string[] Advising(Bench bench, string treebank, string peer)
    {
        string[] models = [bench.Model(treebank), peer];
        var profile = bench.Tune($"{Path.GetFileNameWithoutExtension(peer)}.advising", treebank, models);
        return [.. Bench.ModelFlags(models), "--consensus", profile];
    }

    public static string Parse(Bench bench, string treebank, string model) =>
        bench.Parse(Path.GetFileNameWithoutExtension(model), treebank, "--model", model);
}
