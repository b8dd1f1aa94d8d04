using System.CommandLine;
using CoDecode.Cli.Parsing.Hosting;
using CoDecode.Members;
using CoDecode.Members.Span;
using CoDecode.Server.Hosting;
using CoDecode.Server.Pipeline;
using CoDecode.Treebanks;
using CoDecode.Treebanks.Drawing;

namespace CoDecode.Cli.Parsing;

/// <summary>The whole product on the bundled samples: train, serve, stream, draw.</summary>
internal sealed class DemoVerb : Command
{
    private static readonly string[] Standards = ["deep", "flat"];

    public DemoVerb()
        : base("demo", "Train two small members on bundled samples and watch them parse together.") => SetAction(_ => RunAsync());

    private static async Task<int> RunAsync()
    {
        Terminal.Note("Training a member on each of two small sample treebanks, 'deep' and 'flat' ...");
        var models = await Task.WhenAll(Standards.Select(name =>
            Task.Run(() => SpanTrainer.TrainSmall([.. ReadSample($"{name}.mrg").Select(TreebankReader.Parse)], name))));

        // Up to here there is nothing to clean up, so Ctrl+C may simply end the process.
        using var stop = new StopSignal();
        var folder = Directory.CreateTempSubdirectory("codecode-demo-");
        try
        {
            var paths = Array.ConvertAll(Standards, name => Path.Combine(folder.FullName, $"{name}.model"));
            foreach (var (model, path) in models.Zip(paths))
            {
                ModelFile.Save(model, path);
            }

            Terminal.Note("Starting a server process for each ...");
            await using var cluster = new Cluster(new HostingOptions());
            return await stop.AllowsAsync(ShowAsync(cluster, paths)) ? ExitStatus.Success : ExitStatus.Failed;
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static async Task ShowAsync(Cluster cluster, string[] models)
    {
        using var parser = new RemoteParser(new Uri(await cluster.StartAsync(models, Cluster.AnyLoopbackPort, _ => [])));
        Terminal.Note("Streaming sentences. The members exchange their caches over gRPC at every span length.");
        var sentences = ReadSample("sentences.txt")
            .Select((line, i) => new SentenceInput($"{i + 1}", SentenceLine.Tokens(line)) { Members = MemberChoice.Everyone });
        using var output = Terminal.OpenOutput();
        await foreach (var result in parser.ParseAsync(sentences.ToAsyncEnumerable()).SelectMany(run => run))
        {
            if (result.Outcome != Outcome.Ok)
            {
                throw new IOException($"sentence {result.Input.Id}: {result.Message}");
            }

            output.WriteLine($"\n{result.Input.Id}. {string.Join(' ', result.Input.Words)}");
            foreach (var member in result.Members)
            {
                output.Write($"\n{member.Name}:\n{TextDrawing.Draw(member.Trees[0].Tree)}");
            }

            output.Flush();
        }
    }

    private static string[] ReadSample(string name)
    {
        using var reader = new StreamReader(typeof(DemoVerb).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd().Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
    }
}
