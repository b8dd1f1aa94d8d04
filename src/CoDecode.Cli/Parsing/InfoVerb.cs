using System.CommandLine;
using CoDecode.Cli.Parsing.Credentials;
using CoDecode.Cli.Scoring;
using CoDecode.Decoding;
using CoDecode.Members;
using CoDecode.Reranking;
using CoDecode.Server.Wire;
using V1 = CoDecode.Protocol.V1;

namespace CoDecode.Cli.Parsing;

internal sealed class InfoVerb : Command
{
    private readonly Argument<string> _subject =
        new("MODEL|PROFILE|RERANKER|URL") { Description = "A stored file, or a running server." };

    private readonly CredentialFlags _credentials = new();

    public InfoVerb()
        : base("info", "Describe a model, a profile, a reranker or a running server.")
    {
        Arguments.Add(_subject);
        _credentials.AddTo(this);
        SetAction(RunAsync);
    }

    private static IEnumerable<(string, string)[]> Describe(V1.DescribeResponse server)
    {
        yield return [("version", server.Version), ("max words", $"{server.MaxWords}"), ("max k-best", $"{server.MaxKBest}")];
        foreach (var (index, member) in server.Members.Index())
        {
            var missing = server.MissingPeers.Where(peer => peer.Name == member.Name).Select(peer => ("missing", peer.Reason));
            yield return Describe(RosterWire.Read(member), [("role", index == 0 ? "lead" : "peer"), .. missing]);
        }

        foreach (var peer in server.MissingPeers.Where(peer => server.Members.All(member => member.Name != peer.Name)))
        {
            yield return [("address", peer.Name), ("role", "peer"), ("missing", peer.Reason)];
        }
    }

    private static void Print(List<(string, string)[]> sections)
    {
        var width = sections.SelectMany(section => section).Max(fact => fact.Item1.Length) + 2;
        using var output = Terminal.OpenOutput();
        output.WriteLine(string.Join("\n\n", sections.Select(section =>
            string.Join('\n', section.Select(fact => (fact.Item1.PadRight(width) + fact.Item2).TrimEnd())))));
    }

    private static (string, string)[] DescribeFile(string path) =>
        Profile.IsProfile(path) ? [.. Profile.Load(path).Describe()]
        : Reranker.IsReranker(path) ? [.. Reranker.Load(path).Describe()]
        : Describe(ModelFile.Load(path));

    private static (string, string)[] Describe(Model model) => Describe(model.Member.Info, model.Describe());

    private static (string, string)[] Describe(MemberInfo member, IEnumerable<(string, string)> facts) =>
    [
        ("name", member.Name), ("kind", member.Kind), ("fingerprint", member.Fingerprint), .. facts,
        List("labels", member.Labels.Names), List("tags", member.Tags), List("features", member.Features),
    ];

    private static (string, string) List(string name, IReadOnlyList<string> items) =>
        ($"{name} ({items.Count})", string.Join(' ', items.Order(StringComparer.Ordinal)));

    private async Task<int> RunAsync(ParseResult parsed)
    {
        var subject = parsed.GetRequiredValue(_subject);
        ScoringVerbs.RejectOptions(subject);
        if (Path.Exists(subject) || Addresses.TryReadUrl(subject) is not { } url)
        {
            _credentials.Reject(parsed, "a URL");
            Print([DescribeFile(subject)]);
            return ExitStatus.Success;
        }

        using var parser = new RemoteParser(url, _credentials.ReadForClient(parsed, url, RemoteParser.KeepAlive));
        var server = await parser.DescribeAsync();
        Print([.. Describe(server)]);
        foreach (var peer in server.MissingPeers)
        {
            Terminal.Note($"error: {url.Scheme}://{url.Authority}: peer '{peer.Name}' is missing: {peer.Reason}");
        }

        return server.MissingPeers.Count == 0 ? ExitStatus.Success : ExitStatus.Failed;
    }
}
