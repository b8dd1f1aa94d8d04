using CoDecode.Server.Security;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.AspNetCore.StaticFiles;

namespace CoDecode.Server.Page;

/// <summary>Serves the embedded files of the page. They say nothing about the server, so they need no token.</summary>
internal static class PageFiles
{
    private const string Folder = "page/";

    // Trusted Types with no policy makes the browser refuse any string that a script tries to use as markup.
    private const string Policy =
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; base-uri 'none'; "
        + "form-action 'none'; frame-ancestors 'none'; require-trusted-types-for 'script'; trusted-types 'none'";

    public static void MapTo(IEndpointRouteBuilder routes, string[] methods)
    {
        var types = new FileExtensionContentTypeProvider().Mappings;
        var assembly = typeof(PageFiles).Assembly;
        foreach (var name in assembly.GetManifestResourceNames().Where(name => name.StartsWith(Folder, StringComparison.Ordinal)))
        {
            using var resource = assembly.GetManifestResourceStream(name)!;
            var content = new byte[resource.Length];
            resource.ReadExactly(content);
            var type = $"{types[Path.GetExtension(name)]}; charset=utf-8";
            routes.MapMethods(name == Folder + "index.html" ? "/" : name, methods, context => SendAsync(context, content, type))
                .WithMetadata(RouteMark.Open);
        }
    }

    private static Task SendAsync(HttpContext context, byte[] content, string type)
    {
        var response = context.Response;
        response.ContentType = type;
        response.ContentLength = content.Length;
        response.Headers.ContentSecurityPolicy = Policy;
        response.Headers.XContentTypeOptions = "nosniff";
        response.Headers.CacheControl = "no-cache";
        return response.Body.WriteAsync(content).AsTask();
    }
}
