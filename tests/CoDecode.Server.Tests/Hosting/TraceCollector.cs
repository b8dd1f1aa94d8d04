using System.Collections.Concurrent;
using Google.Protobuf;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Server.Kestrel.Core;

namespace CoDecode.Server.Tests.Hosting;

internal sealed record ExportedSpan(string Name, string Trace, string Id, string Parent);

/// <summary>Receives OTLP on a loopback port, over gRPC or HTTP.</summary>
internal sealed class TraceCollector(WebApplication app, bool grpc) : IAsyncDisposable
{
    private const int GrpcPrefix = 5;

    public Uri Endpoint => new(app.Urls.Single() + (grpc ? "" : "/v1/traces"));

    public ConcurrentQueue<ExportedSpan> Spans { get; } = new();

    public static async Task<TraceCollector> StartAsync(bool grpc)
    {
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel =>
            kestrel.Listen(HostedServer.AnyPort, port => port.Protocols = grpc ? HttpProtocols.Http2 : HttpProtocols.Http1));
        var app = builder.Build();
        var collector = new TraceCollector(app, grpc);
        app.Run(collector.ReceiveAsync);
        await app.StartAsync().InTime();
        return collector;
    }

    public ValueTask DisposeAsync() => app.DisposeAsync();

    /// <summary>The values of one length-delimited field of a message.</summary>
    private static List<ByteString> Field(ByteString message, int number)
    {
        using var input = message.CreateCodedInput();
        var values = new List<ByteString>();
        while (input.ReadTag() is > 0 and var tag)
        {
            if (WireFormat.GetTagFieldNumber(tag) == number)
            {
                values.Add(input.ReadBytes());
            }
            else
            {
                input.SkipLastField();
            }
        }

        return values;
    }

    private static string Hex(ByteString span, int number) =>
        Convert.ToHexStringLower([.. Field(span, number).SelectMany(id => id)]);

    private async Task ReceiveAsync(HttpContext context)
    {
        var body = await ByteString.FromStreamAsync(context.Request.Body);
        var request = ByteString.CopyFrom(body.Span[(grpc ? GrpcPrefix : 0)..]);
        foreach (var span in Field(request, 1).SelectMany(resource => Field(resource, 2)).SelectMany(scope => Field(scope, 2)))
        {
            Spans.Enqueue(new(Field(span, 5).Single().ToStringUtf8(), Hex(span, 1), Hex(span, 2), Hex(span, 4)));
        }

        context.Response.ContentType = context.Request.ContentType;
        context.Response.Headers.GrpcStatus = "0";
    }
}
