using System.Text;
using System.Text.Unicode;
using CoDecode.Server.Pipeline;
using Google.Protobuf;
using Grpc.Core;
using Microsoft.AspNetCore.Http;

namespace CoDecode.Server.Page;

/// <summary>Checks and reads the requests of the JSON routes. Every refusal is an <see cref="HttpRefusal"/>.</summary>
internal sealed class JsonRequest(ServerOptions options, CallLimits limits)
{
    private const int FaultCharacters = 200;

    /// <summary>Browsers name a request's source. Only the first header survives a proxy that changes the host.</summary>
    public static void CheckOrigin(HttpRequest request)
    {
        var isOwn = request.Headers["Sec-Fetch-Site"] is [var site, ..]
            ? site is "same-origin" or "none"
            : request.Headers.Origin is not [var origin, ..]
                || (Uri.TryCreate(origin, UriKind.Absolute, out var url)
                    && url.Authority.Equals(request.Host.Value, StringComparison.OrdinalIgnoreCase));
        if (!isOwn)
        {
            throw new HttpRefusal(
                StatusCodes.Status403Forbidden, StatusCode.PermissionDenied, "pages of other origins may not use this route");
        }
    }

    public static void CheckMethod(HttpRequest request, string method)
    {
        if (!HttpMethods.Equals(request.Method, method))
        {
            request.HttpContext.Response.Headers.Allow = method;
            throw new HttpRefusal(StatusCodes.Status405MethodNotAllowed, StatusCode.Unimplemented, $"this route takes {method}");
        }
    }

    public static bool ReadFlag(HttpRequest request, string name) =>
        request.Query.TryGetValue(name, out var given)
        && (bool.TryParse(given, out var flag) ? flag : throw Invalid($"{name} must be true or false"));

    public async Task<T> ReadAsync<T>(HttpRequest request)
        where T : IMessage, new()
    {
        // No form can send this type, and a script of another origin would first need a consent that we never give.
        if (!request.HasJsonContentType())
        {
            throw Invalid("the Content-Type must be application/json", StatusCodes.Status415UnsupportedMediaType);
        }

        var body = await ReadBodyAsync(request);
        if (!Utf8.IsValid(body))
        {
            throw Invalid("the body is not UTF-8");
        }

        try
        {
            return JsonParser.Default.Parse<T>(Encoding.UTF8.GetString(body).TrimStart('\uFEFF'));
        }
        catch (Exception error) when (error is InvalidJsonException or InvalidProtocolBufferException)
        {
            var cause = string.Concat(error.Message.EnumerateRunes().Take(FaultCharacters));
            throw Invalid($"the body is not a {new T().Descriptor.Name} in JSON: {cause}");
        }
    }

    private static HttpRefusal Invalid(string message, int status = StatusCodes.Status400BadRequest) =>
        new(status, StatusCode.InvalidArgument, message);

    private async Task<byte[]> ReadBodyAsync(HttpRequest request)
    {
        CheckSize(request.ContentLength ?? 0);
        using var body = new MemoryStream();
        var piece = new byte[16 * 1024];
        try
        {
            while (await request.Body.ReadAsync(piece, request.HttpContext.RequestAborted) is > 0 and var count)
            {
                CheckSize(body.Length + count);
                body.Write(piece, 0, count);
            }
        }
        catch (BadHttpRequestException error)
        {
            throw Invalid($"the body cannot be read: {error.Message}", error.StatusCode);
        }

        return body.ToArray();
    }

    private void CheckSize(long bytes)
    {
        if (bytes > options.MaxMessageBytes)
        {
            var limit = new LimitException("--max-message-bytes", options.MaxMessageBytes, "the message is too large");
            var refusal = limits.Refuse(limit).Status;
            throw new HttpRefusal(StatusCodes.Status413PayloadTooLarge, refusal.StatusCode, refusal.Detail);
        }
    }
}
