using Grpc.Core;
using Grpc.Health.V1;
using Microsoft.Extensions.Hosting;
using static Grpc.Health.V1.HealthCheckResponse.Types;
using V1 = CoDecode.Protocol.V1;

namespace CoDecode.Server.Hosting;

/// <summary>The standard gRPC health service. The stock one would keep a watch open, and with it the process.</summary>
internal sealed class HealthEndpoint(Readiness readiness, IHostApplicationLifetime lifetime) : Health.HealthBase
{
    public override Task<HealthCheckResponse> Check(HealthCheckRequest request, ServerCallContext context) =>
        Report(request) is { Status: not ServingStatus.ServiceUnknown } response
            ? Task.FromResult(response)
            : throw new RpcException(new Status(StatusCode.NotFound, "no such service"));

    public override async Task Watch(
        HealthCheckRequest request, IServerStreamWriter<HealthCheckResponse> responseStream, ServerCallContext context)
    {
        var cancellation = context.CancellationToken;
        try
        {
            var first = Report(request);
            await responseStream.WriteAsync(first, cancellation);
            if (first.Status == ServingStatus.Serving)
            {
                await readiness.Ended.WaitAsync(cancellation);
                await responseStream.WriteAsync(Report(request), cancellation);
            }

            using var closing = CancellationTokenSource.CreateLinkedTokenSource(cancellation, lifetime.ApplicationStopping);
            await Task.Delay(Timeout.Infinite, closing.Token);
        }
        catch (Exception error) when (CallEnd.IsInterruption(error) || cancellation.IsCancellationRequested)
        {
            throw CallEnd.Interrupted(error, lifetime);
        }
    }

    private static bool IsKnown(string service) =>
        service.Length == 0 || service == V1.ParserService.Descriptor.FullName || service == V1.MemberService.Descriptor.FullName;

    private HealthCheckResponse Report(HealthCheckRequest request) => new()
    {
        Status = !IsKnown(request.Service) ? ServingStatus.ServiceUnknown
            : readiness.IsReady ? ServingStatus.Serving
            : ServingStatus.NotServing,
    };
}
