using System.Text.Json;
using Grpc.Core;
using Microsoft.AspNetCore.Http;

namespace CoDecode.Server.Page;

/// <summary>Writes the answers and the errors of the JSON routes.</summary>
internal static class JsonReply
{
    public static Task ReplyJsonAsync(this HttpContext context, int status, string json)
    {
        var response = context.Response;
        response.StatusCode = status;
        response.ContentType = "application/json; charset=utf-8";
        response.Headers.CacheControl = "no-store";
        response.Headers.XContentTypeOptions = "nosniff";
        return response.WriteAsync($"{json}\n");
    }

    /// <summary>The code is the one that the same failure has in gRPC.</summary>
    public static Task ReplyErrorAsync(this HttpContext context, int status, StatusCode code, string message)
    {
        var error = new { code = JsonNamingPolicy.SnakeCaseUpper.ConvertName(code.ToString()), message };
        return context.ReplyJsonAsync(status, JsonSerializer.Serialize(error, ChartJson.Options));
    }
}

/// <summary>A failure that has a better HTTP status than its gRPC code suggests.</summary>
internal sealed class HttpRefusal(int httpStatus, StatusCode code, string message) : RpcException(new Status(code, message))
{
    public int HttpStatus => httpStatus;
}
