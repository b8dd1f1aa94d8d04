using CoDecode.Server.Pipeline;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;

namespace CoDecode.Server;

/// <summary>Names the option in the refusal of a large request, which gRPC words itself before any of our code runs.</summary>
internal sealed class MessageLimit(RequestDelegate next, ServerOptions options, CallLimits limits)
{
    private const string StockRefusal = "Received message exceeds the maximum configured message size.";

    public async Task InvokeAsync(HttpContext context)
    {
        await next(context);
        var trailers = context.Response.HasStarted
            ? context.Features.Get<IHttpResponseTrailersFeature>()?.Trailers
            : context.Response.Headers;
        if (trailers is { IsReadOnly: false } && trailers.GrpcMessage == StockRefusal)
        {
            var limit = new LimitException("--max-message-bytes", options.MaxMessageBytes, "the message is too large");
            trailers.GrpcMessage = limits.Refuse(limit).Status.Detail;
        }
    }
}
