using Grpc.Core;
using Microsoft.Extensions.Hosting;

namespace CoDecode.Server;

/// <summary>Calls that end early because the caller left or the server stops. Neither is an error of the server's.</summary>
internal static class CallEnd
{
    public static bool IsInterruption(Exception error) => error is OperationCanceledException or IOException or RpcException;

    public static RpcException Interrupted(Exception error, IHostApplicationLifetime lifetime) =>
        error as RpcException ?? new RpcException(lifetime.ApplicationStopping.IsCancellationRequested
            ? new Status(StatusCode.Unavailable, "the server is shutting down")
            : Status.DefaultCancelled);
}
