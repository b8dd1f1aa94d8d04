using System.CommandLine;
using System.Text;
using CoDecode.Cli.Parsing;
using CoDecode.Cli.Parsing.Hosting;
using CoDecode.Server;
using CoDecode.Server.Hosting;
using CoDecode.Treebanks;

namespace CoDecode.Cli.Tests;

/// <summary>Only reads options: nothing here listens or connects.</summary>
[TestClass]
public sealed class ServerFlagsTests : IDisposable
{
    private readonly ScratchFolder _folder = new();
    private readonly Dictionary<string, string> _environment = [];
    private readonly Option<string[]> _peers = Addresses.PeerOption();

    public void Dispose() => _folder.Dispose();

    [TestMethod]
    public void Read_OneOptionFromSeveralSources_PrefersTheFlagAndThenTheEnvironment()
    {
        Configure("""{"max-words": 1, "max-streams": 1, "max-k-best": 1, "max-batches": 1, "peer": ["a:1"], "weight": 2}""");
        _environment["CODECODE_MAX_WORDS"] = _environment["CODECODE_MAX_STREAMS"] = "2";
        _environment["CODECODE_MAX_K_BEST"] = "";
        _environment["CODECODE_PEER"] = "b:1,c:1 \n https://d";
        _environment["CODECODE_HTTP_PORT"] = "tcp://10.0.0.1:80";

        var (parsed, options, _) = Read("--max-words 3");

        var pipeline = options.Pipeline;
        Assert.AreEqual((3, 2, 1, 1), (pipeline.MaxWords, options.MaxStreams, pipeline.MaxKBest, pipeline.MaxBatches));
        Assert.AreEqual(2, options.Consensus.Weight);
        Assert.AreEqual("http://b:1,http://c:1 https://d", string.Join(' ', parsed.GetValue(_peers)!.Select(Addresses.ReadPeer)));
    }

    [TestMethod]
    public void Read_AFileAsPeopleWriteIt_FindsItsPathsBesideIt()
    {
        _folder.Write("the token", "abc\n");
        const string Text = """
            { // limits
              "max-message-bytes": 1.048576e+06, "max-queued-words": "500", "peer-timeout": 0.25,
              "http": null, "peer": [], "insecure": false, "token-file": "the token",
            }
            """;
        File.WriteAllText(Configure(""), Text.ReplaceLineEndings("\r\n"), Encoding.Unicode);

        var (_, options, hosting) = Read("");

        Assert.AreEqual((1 << 20, 500), (options.MaxMessageBytes, options.Pipeline.MaxQueuedWords));
        Assert.AreEqual((250, "abc", "abc"), (options.PeerTimeout.Milliseconds, hosting.Token, options.PeerCredentials.Token));
        Assert.IsNull(options.Pipeline.MaxBatches);
    }

    [TestMethod]
    [DataRow("{\n\"max_words\": 3}", "line 2: 'max_words' is not an option of 'serve'")]
    [DataRow("{\"threads\": 1,\n\n\"max-words\": 0}", "line 3: --max-words must be between 1 and 1000")]
    [DataRow("{\"threads\": 1, \"threads\": 2}", "line 1: 'threads' is given twice")]
    [DataRow("{\"threads\": [1, 2]}", "line 1: Option '--threads' expects a single argument")]
    [DataRow("{\"listen\": 50051}", "line 1: --listen takes HOST:PORT")]
    [DataRow("{\"peer\": [{}]}", "line 1: 'peer' takes a string")]
    [DataRow("{\"peer-timeout\": \"30s\"}", "line 1: --peer-timeout takes seconds")]
    [DataRow("{\n\"threads\" 1}", "line 2: not valid JSON")]
    [DataRow("{}\n{}", "line 2: not valid JSON")]
    [DataRow("{\"http\": \"\\ud800\"}", "line 1: not valid JSON")]
    [DataRow("", "line 1: not valid JSON")]
    [DataRow("[]", "line 1: expected a JSON object")]
    public void Read_ABadFile_NamesTheFileAndLine(string text, string message)
    {
        var path = Configure(text);

        Assert.StartsWith($"{path}: {message}", Assert.ThrowsExactly<BadInputException>(() => Read("")).Message);
    }

    [TestMethod]
    [DataRow("CODECODE_MAX_WORDS", "many")]
    [DataRow("CODECODE_INSECURE", "perhaps")]
    [DataRow("CODECODE_PEER", "a:1,")]
    [DataRow("CODECODE_SHUTDOWN_DELAY", "NaN")]
    [DataRow("CODECODE_OTLP_ENDPOINT", "collector:4317")]
    public void Read_ABadVariable_NamesIt(string name, string value)
    {
        _environment[name] = value;

        Assert.StartsWith($"{name}: ", Assert.ThrowsExactly<UsageException>(() => Read("")).Message);
    }

    [TestMethod]
    [DataRow("--listen 0.0.0.0:1", "", "anyone who can reach")]
    [DataRow("--listen 0.0.0.0:1 --http 127.0.0.1:2", "", "anyone who can reach")]
    [DataRow("--insecure", "0.0.0.0:1", "anyone who can reach")]
    [DataRow("--listen 0.0.0.0:1 TOKEN --insecure", "", "traffic is not encrypted")]
    [DataRow("--http [::]:2 TLS TOKEN", "0.0.0.0:1", "no warning")]
    public void Read_BeyondLoopbackSecuredOrOnPurpose_IsAllowed(string arguments, string listen, string warning)
    {
        _environment["CODECODE_LISTEN"] = listen;

        Assert.StartsWith(warning, SecurityFlags.FindWeakness(Read(arguments).Hosting) ?? "no warning");
    }

    [TestMethod]
    [DataRow("", "0.0.0.0:1")]
    [DataRow("--insecure false", "[::]:1")]
    [DataRow("--http 0.0.0.0:2", "")]
    [DataRow("--listen 0.0.0.0:1 TOKEN", "")]
    [DataRow("--listen 0.0.0.0:1 TLS", "")]
    public void Read_BeyondLoopbackWithoutBothTlsAndAToken_IsRefused(string arguments, string listen)
    {
        _environment["CODECODE_LISTEN"] = listen;

        Assert.EndsWith("or else --insecure.", Assert.ThrowsExactly<UsageException>(() => Read(arguments)).Message);
    }

    private string Configure(string text) => _environment["CODECODE_CONFIG"] = _folder.Write("serve.json", text);

    private (ParseResult Parsed, ServerOptions Options, HostingOptions Hosting) Read(string arguments)
    {
        using var authority = new PemAuthority();
        var (certificate, key) = authority.Issue();
        var (command, flags) = (new Command("serve") { _peers }, new ServerFlags(_environment.GetValueOrDefault));
        flags.AddTo(command);
        var words = arguments.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        return flags.Read(command.Parse([.. words.SelectMany(word => word switch
        {
            "TLS" => ["--tls-cert", certificate, "--tls-key", key],
            "TOKEN" => ["--token-file", _folder.Write("token", "t")],
            _ => new[] { word },
        })]));
    }
}
