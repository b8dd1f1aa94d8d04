using System.Net;
using CoDecode.Protocol.V1;

namespace CoDecode.Benchmarks.Load;

/// <summary>A test sentence, and the trees that <c>parse</c> gives it in one process with and without the peer.</summary>
internal sealed record Sample(string[] Words, string Together, string Alone)
{
    public bool IsAnsweredBy(Result result) =>
        result is { Status: SentenceStatus.Ok, Members: [{ Trees: [var tree] }] }
        && tree.Brackets == (result.MissingPeers.Count > 0 ? Alone : Together);
}

/// <summary>The lead and the peer that the load verbs run, and the sentences that they are sent.</summary>
internal sealed class MemberPair(Bench bench, string[] serveOptions)
{
    private const string Lead = "is-greynir";

    public Bench Bench => bench;

    public Sample[] Samples { get; } =
    [
        .. File.ReadLines(bench.DataFile(Lead, "test.txt"))
            .Zip(
                File.ReadLines(bench.Parse($"{Lead}.peer", Lead, TogetherBenchmark.WithPeer(bench, Lead))),
                File.ReadLines(bench.Parse(Lead, Lead, "--model", bench.Model(Lead))))
            .Select(lines => new Sample(lines.First.Split(' '), lines.Second, lines.Third)),
    ];

    public ServerProcess StartLead(string peer, params string[] options) => new(
        bench,
        ["--model", bench.Model(Lead), "--consensus", TogetherBenchmark.Profile(bench, Lead), "--peer", peer, .. options,
            .. serveOptions]);

    public ServerProcess StartPeer(IPEndPoint listen, params string[] options) =>
        new(bench, listen, ["--model", bench.Model(Bench.PeerOf(Lead)), .. options, .. serveOptions]);
}
