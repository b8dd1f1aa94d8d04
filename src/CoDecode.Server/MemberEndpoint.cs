using System.Diagnostics;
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
    IMember member,
    ServerOptions options,
    ComputeGate gate,
    CallLimits limits,
    Telemetry telemetry,
    IHostApplicationLifetime lifetime,
    ILogger<MemberEndpoint> logger)
    : V1.MemberService.MemberServiceBase
{
    private readonly DecoderCache _decoders = new();

    public override async Task Decode(
        IAsyncStreamReader<V1.DecodeRequest> requestStream,
        IServerStreamWriter<V1.DecodeResponse> responseStream,
        ServerCallContext context)
    {
        using var admitted = limits.AdmitLead();
        var stopping = lifetime.ApplicationStopping;

        // The lead may be waiting for another follower, for as long as its own time-out allows.
        var patience = 4 * (options.PeerTimeout > ServerOptions.DefaultPeerTimeout
            ? options.PeerTimeout
            : ServerOptions.DefaultPeerTimeout);

        // Shutdown closes the stream between batches; a batch in progress is finished.
        using var closing = CancellationTokenSource.CreateLinkedTokenSource(context.CancellationToken, stopping);
        try
        {
            var session = new FollowerSession(requestStream, responseStream, patience, stopping);
            await FollowAsync(session, closing.Token, context.CancellationToken);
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
        catch (TimeoutException error)
        {
            context.GetHttpContext().Abort();
            throw CallEnd.Interrupted(error, lifetime);
        }
        catch (Exception error) when (CallEnd.IsInterruption(error))
        {
            throw CallEnd.Interrupted(error, lifetime);
        }
    }

    private async Task FollowAsync(FollowerSession session, CancellationToken closing, CancellationToken cancellation)
    {
        var decoder = await session.ShakeHandsAsync(member, options.Consensus, _decoders, closing);
        while (await session.ReadBatchAsync(closing) is { } batch)
        {
            var sentences = BatchWire.ReadBatch(batch);
            var words = sentences.Sum(sentence => sentence.Words.Count);
            using var admitted = limits.AdmitBatch(words);
            using var activity = ActivityContext.TryParse(batch.Traceparent, null, isRemote: true, out var parent)
                ? Telemetry.Source.StartActivity("follow batch", ActivityKind.Server, parent)
                : null;
            try
            {
                await session.WriteParsesAsync(batch, await gate.DecodeAsync(decoder, sentences, session, cancellation));
                telemetry.CountFollowed(words);
            }
            catch (Exception error)
                when (error is not (InvalidDataException or PeerProtocolException or TimeoutException)
                    && !CallEnd.IsInterruption(error))
            {
                LogMemberFailure(error);
                await session.FailBatchAsync(error.Message, closing);
                return;
            }
        }
    }

    [LoggerMessage(LogLevel.Warning, "the member failed on a batch")]
    private partial void LogMemberFailure(Exception error);

    [LoggerMessage(LogLevel.Warning, "the lead at {Address} broke the protocol: {Reason}")]
    private partial void LogBadLead(string address, string reason);
}
