using CoDecode.Decoding;
using CoDecode.Server.Peers;
using CoDecode.Server.Wire;
using Grpc.Core;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using V1 = CoDecode.Protocol.V1;

namespace CoDecode.Server;

/// <summary>The Member service: follows other servers through their batches.</summary>
internal sealed partial class MemberEndpoint(
    IMember member, ServerOptions options, ComputeGate gate, IHostApplicationLifetime lifetime, ILogger<MemberEndpoint> logger)
    : V1.MemberService.MemberServiceBase
{
    public override async Task Decode(
        IAsyncStreamReader<V1.DecodeRequest> requestStream,
        IServerStreamWriter<V1.DecodeResponse> responseStream,
        ServerCallContext context)
    {
        // Shutdown closes the stream between batches; a batch in progress is finished.
        using var closing =
            CancellationTokenSource.CreateLinkedTokenSource(context.CancellationToken, lifetime.ApplicationStopping);
        try
        {
            await FollowAsync(new FollowerSession(requestStream, responseStream), closing.Token, context.CancellationToken);
        }
        catch (Exception error) when (error is InvalidDataException or PeerProtocolException)
        {
            LogBadLead(context.Peer, error.Message);
            throw new RpcException(new Status(StatusCode.InvalidArgument, error.Message));
        }
        catch (ProfileMismatchException error)
        {
            throw new RpcException(new Status(StatusCode.FailedPrecondition, error.Message));
        }
        catch (Exception error) when (CallEnd.IsInterruption(error))
        {
            throw CallEnd.Interrupted(error, lifetime);
        }
    }

    private async Task FollowAsync(FollowerSession session, CancellationToken closing, CancellationToken cancellation)
    {
        var decoder = await session.ShakeHandsAsync(member, options.Consensus, closing);
        while (await session.ReadBatchAsync(closing) is { } batch)
        {
            try
            {
                var parses = await gate.DecodeAsync(decoder, BatchWire.ReadBatch(batch), session, cancellation);
                await session.WriteParsesAsync(batch, parses);
            }
            catch (Exception error)
                when (error is not (InvalidDataException or PeerProtocolException) && !CallEnd.IsInterruption(error))
            {
                await session.FailBatchAsync(error.Message, closing);
                return;
            }
        }
    }

    [LoggerMessage(LogLevel.Warning, "the lead at {Address} broke the protocol: {Reason}")]
    private partial void LogBadLead(string address, string reason);
}
