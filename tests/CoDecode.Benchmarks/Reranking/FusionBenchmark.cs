using System.Diagnostics;
using CoDecode.Decoding;
using CoDecode.Members;
using CoDecode.Reranking.Fusion;

namespace CoDecode.Benchmarks.Reranking;

/// <summary>What fusing 50-best lists gains and costs. Settings are tuned on the dev set of the parser's own treebank.</summary>
internal static class FusionBenchmark
{
    private const int ListSize = 50;

    private static readonly string[] Timed = ["is-greynir", "en-craft"];

    /// <summary><paramref name="berkeley"/> is empty, or that parser's lists for the is-greynir dev and test sets.</summary>
    public static void Accuracy(Bench bench, string[] berkeley)
    {
        Table.Header("Lists", "Test set", "First tree", "By score", "By confidence", "`parse --fuse`");
        if (berkeley is [var dev, var test])
        {
            var first = Fuse(bench, "berkeley.first", ["--n", "1"], test);
            var fused = Fuse(bench, "berkeley.fused", Tune(bench, "berkeley", "is-greynir", dev), test);
            var (before, after) = (bench.Evaluate("is-greynir", first), bench.Evaluate("is-greynir", fused, first));
            Table.Row("Berkeley", "is-greynir", $"{before.F1:F2}", Table.Gain(after, before), "", "");
        }

        Row(bench, "latent", GrammarBenchmark.Model(bench, "is-greynir", "latent"), "is-greynir");
        Row(bench, "latent", GrammarBenchmark.Model(bench, "en-craft", "latent"), "en-craft");
        Row(bench, "latent, of en-gum", GrammarBenchmark.Model(bench, "en-gum", "latent"), "en-gum", "en-craft");
        Row(bench, "product of 4", GrammarBenchmark.Product(bench, "is-greynir"), "is-greynir");
        Row(bench, "Collins", GrammarBenchmark.Model(bench, "is-greynir", "collins"), "is-greynir");
        Row(bench, "span", bench.Model("is-greynir"), "is-greynir");
    }

    /// <summary>
    /// Both are timed in this process, since processes vary by more than fusion takes. Unlike the published executable it is not
    /// precompiled, so the first pass over the test set includes compiling both.
    /// </summary>
    public static void Cost(Bench bench)
    {
        Table.Header("Latent member", "Pass", "Making the lists, s", "Fusing them, s", "Share");
        foreach (var treebank in Timed)
        {
            var decoder = new MemberDecoder(ModelFile.Load(GrammarBenchmark.Model(bench, treebank, "latent")).Member, [], new());
            for (var pass = 1; pass <= 2; pass++)
            {
                var (making, fusing) = Seconds(decoder, bench.DataFile(treebank, "test.txt"));
                Table.Row(treebank, $"{pass}", $"{making:F2}", $"{fusing:F3}", $"{100 * fusing / making:F1}%");
            }
        }
    }

    private static (double Making, double Fusing) Seconds(MemberDecoder decoder, string words)
    {
        var options = new FusionOptions { Weighting = Weighting.Confidence, N = ListSize, Threshold = 0.45 };
        var (making, fusing) = (new Stopwatch(), new Stopwatch());
        foreach (var batch in File.ReadLines(words).Select(line => new Sentence(line.Split(' ')) { KBest = ListSize }).Chunk(32))
        {
            making.Start();
            var parses = decoder.DecodeAlone(batch);
            making.Stop();
            fusing.Start();
            Array.ForEach(parses, parse => Fuser.Fuse(parse.Trees, options));
            fusing.Stop();
        }

        return (making.Elapsed.TotalSeconds, fusing.Elapsed.TotalSeconds);
    }

    private static void Row(Bench bench, string title, string model, string trainedOn, string? other = null)
    {
        var testedOn = other ?? trainedOn;
        var name = $"{Path.GetFileNameWithoutExtension(model)}.on-{testedOn}";
        string Lists(string treebank, string part)
        {
            var (words, path) = (bench.DataFile(treebank, $"{part}.txt"), bench.WorkFile($"{name}.{part}.json"));
            bench.Run(["parse", "--model", model, "--k-best", $"{ListSize}", "--output", "json", words], path);
            return path;
        }

        var (dev, test) = (Lists(trainedOn, "dev"), Lists(testedOn, "test"));
        var first = bench.Parse(name, testedOn, "--model", model);
        string By(string weighting)
        {
            var flags = Tune(bench, name, trainedOn, dev, "--weighting", weighting);
            return bench.Gain(testedOn, Fuse(bench, $"{name}.{weighting}", flags, test), first);
        }

        Table.Row(
            title, testedOn, $"{bench.Evaluate(testedOn, first).F1:F2}", By("score"), By("confidence"),
            bench.Gain(testedOn, bench.Parse($"{name}.fused", testedOn, "--model", model, "--fuse"), first));
    }

    private static string[] Tune(Bench bench, string name, string treebank, string lists, params string[] given)
    {
        var output = bench.WorkFile($"{name}.flags");
        bench.Run(["fuse", "--gold", bench.DataFile(treebank, "dev.mrg"), "--params", bench.Parameters, .. given, lists], output);
        var flags = File.ReadAllText(output).Trim();
        Console.Error.WriteLine($"{name}: {flags}");
        return flags.Split(' ');
    }

    private static string Fuse(Bench bench, string name, string[] flags, string lists)
    {
        var output = bench.WorkFile($"{name}.test.mrg");
        bench.Run(["fuse", .. flags, lists], output);
        return output;
    }
}
