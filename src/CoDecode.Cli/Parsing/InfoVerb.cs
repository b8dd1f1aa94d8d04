using System.CommandLine;
using CoDecode.Cli.Scoring;
using CoDecode.Decoding;
using CoDecode.Members;
using CoDecode.Server.Wire;

namespace CoDecode.Cli.Parsing;

internal sealed class InfoVerb : Command
{
    private readonly Argument<string> _subject =
        new("MODEL|PROFILE|URL") { Description = "A model file, a profile, or a running server." };

    public InfoVerb()
        : base("info", "Describe a model, a profile or a running server.")
    {
        Arguments.Add(_subject);
        SetAction(RunAsync);
    }

    private static async Task<List<(string, string)[]>> DescribeServerAsync(Uri url)
    {
        using var parser = new RemoteParser(url);
        var server = await parser.DescribeAsync();
        return
        [
            [("version", server.Version), ("max words", $"{server.MaxWords}"), ("max k-best", $"{server.MaxKBest}")],
            .. server.Members.Select((member, m) => Describe(RosterWire.Read(member), [("role", m == 0 ? "lead" : "peer")])),
        ];
    }

    private static (string, string)[] DescribeFile(string path) =>
        Profile.IsProfile(path) ? [.. Profile.Load(path).Describe()] : Describe(ModelFile.Load(path));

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
        var sections = !Path.Exists(subject) && Addresses.TryReadUrl(subject) is { } url
            ? await DescribeServerAsync(url)
            : [DescribeFile(subject)];
        var width = sections.SelectMany(section => section).Max(fact => fact.Item1.Length) + 2;
        using var output = Terminal.OpenOutput();
        output.WriteLine(string.Join("\n\n", sections.Select(section =>
            string.Join('\n', section.Select(fact => (fact.Item1.PadRight(width) + fact.Item2).TrimEnd())))));
        return ExitStatus.Success;
    }
}
