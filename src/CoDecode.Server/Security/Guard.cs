using System.Net;
using CoDecode.Server.Hosting;
using CoDecode.Server.Page;
using Grpc.AspNetCore.Server;
using Grpc.Core;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.Logging;
using V1 = CoDecode.Protocol.V1;

namespace CoDecode.Server.Security;

/// <summary>Admits or refuses every request of both ports before its body is read. What is not marked open is guarded.</summary>
internal sealed partial class Guard(HostingOptions hosting, ILogger<Guard> logger)
{
    private const string MemberService = "codecode.v1." + nameof(V1.MemberService);

    private readonly BearerToken? _token = hosting.Token is null ? null : new BearerToken(hosting.Token);

    public Task AdmitAsync(HttpContext context, RequestDelegate next)
    {
        var caller = context.Features.GetRequiredFeature<Caller>();
        if (caller.OnHttpPort && IsRebound(context.Request.Host))
        {
            return RefuseHttpAsync(context, StatusCodes.Status403Forbidden, "without a token the host must be localhost");
        }

        var route = context.GetEndpoint() as RouteEndpoint;
        if (route is not null && route.Metadata.Contains(RouteMark.Http) != caller.OnHttpPort)
        {
            return context.ReplyAsync(StatusCodes.Status404NotFound, "not served on this port");
        }

        if (FindFault(context, caller, route?.Metadata ?? EndpointMetadataCollection.Empty) is not { } fault)
        {
            return next(context);
        }

        return caller.OnHttpPort
            ? RefuseHttpAsync(context, StatusCodes.Status401Unauthorized, fault)
            : RefuseCall(context, fault);
    }

    private string? FindFault(HttpContext context, Caller caller, EndpointMetadataCollection route)
    {
        if (hosting.Tls is { IsMutual: true } && route.GetMetadata<GrpcMethodMetadata>()?.Method.ServiceName == MemberService)
        {
            return caller.CertificateFault is { } fault ? $"members need a client certificate: {fault}" : null;
        }

        var given = context.Request.Headers.Authorization;
        return _token is null || route.Contains(RouteMark.Open) || _token.Accepts(given) ? null
            : given.Count == 0 ? "a bearer token is required"
            : "the bearer token is wrong";
    }

    /// <summary>A web page can point its own host name at loopback, but its requests still carry that name.</summary>
    private bool IsRebound(HostString host) =>
        _token is null
        && IPAddress.IsLoopback(hosting.Http!.Address)
        && host.HasValue
        && !host.Host.Equals("localhost", StringComparison.OrdinalIgnoreCase)
        && !(IPAddress.TryParse(host.Host, out var address) && IPAddress.IsLoopback(address));

    private Task RefuseHttpAsync(HttpContext context, int status, string reason)
    {
        LogRefusal(context.Connection.RemoteIpAddress, reason);
        if (status == StatusCodes.Status401Unauthorized)
        {
            context.Response.Headers.WWWAuthenticate = "Bearer";
        }

        var code = status == StatusCodes.Status401Unauthorized ? StatusCode.Unauthenticated : StatusCode.PermissionDenied;
        return context.GetEndpoint()?.Metadata.Contains(RouteMark.Json) == true
            ? context.ReplyErrorAsync(status, code, reason)
            : context.ReplyAsync(status, reason);
    }

    /// <summary>Sends what gRPC calls a trailers-only response.</summary>
    private Task RefuseCall(HttpContext context, string reason)
    {
        LogRefusal(context.Connection.RemoteIpAddress, reason);
        context.Response.ContentType = "application/grpc";
        context.Response.Headers.GrpcStatus = $"{StatusCode.Unauthenticated:D}";
        context.Response.Headers.GrpcMessage = Uri.EscapeDataString(reason).Replace("%20", " ", StringComparison.Ordinal);
        return Task.CompletedTask;
    }

    [LoggerMessage(LogLevel.Information, "refused a request from {Address}: {Reason}")]
    private partial void LogRefusal(IPAddress? address, string reason);
}
