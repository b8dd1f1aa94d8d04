using CoDecode.Server.Page;
using CoDecode.Server.Security;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;

namespace CoDecode.Server.Hosting;

/// <summary>Every route of the HTTP port. One that is not marked <see cref="RouteMark.Open"/> demands the token.</summary>
internal static class HttpRoutes
{
    public const string Liveness = "/healthz";
    public const string Readiness = "/readyz";
    public const string Metrics = "/metrics";

    private static readonly string[] GetOrHead = [HttpMethods.Get, HttpMethods.Head];

    public static void MapHttpRoutes(this WebApplication app)
    {
        var readiness = app.Services.GetRequiredService<Readiness>();
        var routes = app.MapGroup("").WithMetadata(RouteMark.Http);
        routes.MapMethods(Liveness, GetOrHead, context => context.ReplyAsync(StatusCodes.Status200OK, "alive"))
            .WithMetadata(RouteMark.Open);
        routes.MapMethods(Readiness, GetOrHead, context => readiness.IsReady
                ? context.ReplyAsync(StatusCodes.Status200OK, "ready")
                : context.ReplyAsync(StatusCodes.Status503ServiceUnavailable, "stopping"))
            .WithMetadata(RouteMark.Open);
        routes.MapPrometheusScrapingEndpoint(Metrics);
        JsonRoutes.MapTo(routes);
        PageFiles.MapTo(routes, GetOrHead);
    }

    /// <summary>Answers with one line of plain text.</summary>
    public static Task ReplyAsync(this HttpContext context, int status, string line)
    {
        context.Response.StatusCode = status;
        context.Response.ContentType = "text/plain; charset=utf-8";
        return context.Response.WriteAsync($"{line}\n");
    }
}
