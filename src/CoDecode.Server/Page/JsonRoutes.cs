using System.Text;
using CoDecode.Decoding;
using CoDecode.Server.Pipeline;
using CoDecode.Server.Security;
using Google.Protobuf;
using Grpc.Core;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;
using V1 = CoDecode.Protocol.V1;

namespace CoDecode.Server.Page;

/// <summary>The Parser service as JSON. It goes through the gRPC endpoint's own methods, and so through its limits.</summary>
internal sealed class JsonRoutes(ParserEndpoint parser, ServerOptions options, CallLimits limits)
{
    // Zeros and empty lists are written too, so that a reader needs no schema to know that a span starts at 0.
    private static readonly JsonFormatter Formatter = new(JsonFormatter.Settings.Default.WithFormatDefaultValues(true));

    private readonly JsonRequest _requests = new(options, limits);

    public static void MapTo(IEndpointRouteBuilder routes)
    {
        var json = ActivatorUtilities.CreateInstance<JsonRoutes>(routes.ServiceProvider);
        Map("/v1/parse", HttpMethods.Post, json.ParseAsync);
        Map("/v1/chart", HttpMethods.Post, json.ChartAsync);
        Map("/v1/describe", HttpMethods.Get, json.DescribeAsync);

        void Map(string path, string method, Func<HttpContext, Task<string>> answer) =>
            routes.Map(path, context => ServeAsync(context, method, answer)).WithMetadata(RouteMark.Json);
    }

    private static async Task ServeAsync(HttpContext context, string method, Func<HttpContext, Task<string>> answer)
    {
        try
        {
            JsonRequest.CheckOrigin(context.Request);
            JsonRequest.CheckMethod(context.Request, method);
            await context.ReplyJsonAsync(StatusCodes.Status200OK, await answer(context));
        }
        catch (RpcException error)
        {
            await context.ReplyErrorAsync(HttpStatusOf(error), error.StatusCode, error.Status.Detail);
        }
        catch (Exception error) when (CallEnd.IsInterruption(error))
        {
            context.Abort();
        }
    }

    private static int HttpStatusOf(RpcException error) => error switch
    {
        HttpRefusal refusal => refusal.HttpStatus,
        ReplyTooLargeException => StatusCodes.Status413PayloadTooLarge,
        { StatusCode: StatusCode.InvalidArgument } => StatusCodes.Status400BadRequest,
        { StatusCode: StatusCode.ResourceExhausted } => StatusCodes.Status429TooManyRequests,
        { StatusCode: StatusCode.Unavailable } => StatusCodes.Status503ServiceUnavailable,
        { StatusCode: StatusCode.Cancelled } => StatusCodes.Status499ClientClosedRequest,
        _ => StatusCodes.Status500InternalServerError,
    };

    private async Task<string> ParseAsync(HttpContext context)
    {
        var request = await _requests.ReadAsync<V1.ParseRequest>(context.Request);
        return Formatter.Format(await parser.ParseAsync(request, takeTrace: null, context.RequestAborted));
    }

    private async Task<string> ChartAsync(HttpContext context)
    {
        var request = new V1.ParseRequest { Sentences = { await _requests.ReadAsync<V1.Sentence>(context.Request) } };
        ChartTrace? trace = null;
        var result = (await parser.ParseAsync(request, traced => trace = traced, context.RequestAborted)).Results[0];
        var charts = ChartJson.Write(trace);
        return result.CalculateSize() + Encoding.UTF8.GetByteCount(charts) <= Limits.ReplyBytes
            ? $$"""{ "result": {{Formatter.Format(result)}}, "charts": {{charts}} }"""
            : throw new ReplyTooLargeException("use /v1/parse");
    }

    private async Task<string> DescribeAsync(HttpContext context)
    {
        var request = new V1.DescribeRequest { AllowMissingPeers = JsonRequest.ReadFlag(context.Request, "allowMissingPeers") };
        return Formatter.Format(await parser.DescribeAsync(request, context.RequestAborted));
    }
}
