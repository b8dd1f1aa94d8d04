using CoDecode.Decoding;
using CoDecode.Server.Peers;
using CoDecode.Server.Pipeline;
using Microsoft.Extensions.Logging.Abstractions;

namespace CoDecode.Server;

/// <summary>Leads a running server only to hear its opinions, as tuning does. Failures are <see cref="IOException"/>s.</summary>
public sealed class PeerListener(Uri address, int threads, PeerCredentials? credentials = null, TimeSpan? timeout = null)
{
    private readonly ServerOptions _options = new()
    {
        Peers = [address],
        PeerCredentials = credentials ?? new(),
        Pipeline = new PipelineOptions { Threads = threads, MaxWords = Limits.Words },
        PeerTimeout = timeout ?? ServerOptions.DefaultPeerTimeout,
        StartupGrace = TimeSpan.Zero,
        LeadListens = true,
    };

    /// <summary>Asks the server for its member, with the sketch of its training sentences.</summary>
    public async Task<MemberInfo> GreetAsync()
    {
        var context = new PeerContext(_options, (_, _, _) => Task.CompletedTask, NullLogger.Instance);
        using var peer = new Peer(address, context);
        using var replica = new Replica(peer, new ReplicaPlace(address), context);
        using var stream = new PeerStream(replica.Link!);
        try
        {
            return await stream.GreetAsync().WaitAsync(_options.PeerTimeout);
        }
        catch (Exception error) when (error is LinkFailedException or TimeoutException)
        {
            throw new IOException(error is TimeoutException ? $"{replica} did not answer in time" : error.Message, error);
        }
    }

    /// <summary>Decodes every sentence or fails. The server is heard through <see cref="ConsensusOptions.Listener"/>.</summary>
    public async Task ListenAsync(IMember lead, ConsensusOptions consensus, IEnumerable<Sentence> sentences)
    {
        using var gate = new ComputeGate(threads);
        using var telemetry = new Telemetry();
        using var group = new RemoteGroup(
            lead, _options with { Consensus = consensus }, gate, telemetry, NullLogger.Instance, CancellationToken.None);
        var pipeline = new ParsePipeline(group, _options.Pipeline);
        var inputs = sentences.Select((sentence, s) => new SentenceInput($"{s + 1}", sentence.Words)
        {
            Tags = sentence.Tags,
            Features = sentence.Features,
            RequireAllPeers = true,
        });
        await foreach (var result in pipeline.ParseAsync(inputs.ToAsyncEnumerable()).SelectMany(run => run))
        {
            if (result.Outcome != Outcome.Ok)
            {
                var place = $"peer at {address.Scheme}://{address.Authority} did not parse sentence {result.Input.Id}";
                throw new IOException(result.Outcome == Outcome.PeerFailed ? result.Message : $"{place}: {result.Message}");
            }
        }
    }
}
