using System.Net;
using CoDecode.Server.Security;
using Microsoft.AspNetCore.Connections;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.AspNetCore.Server.Kestrel.Https;

namespace CoDecode.Server.Hosting;

/// <summary>A listening port, for gRPC or for HTTP/1.1. It gives each connection its <see cref="Caller"/>.</summary>
internal sealed class Port(IPEndPoint address, bool isHttp, TlsFiles? tls)
{
    private ListenOptions? _bound;

    /// <summary>The URL, with the port that was actually taken.</summary>
    public string Url => $"{(tls is { HasCertificate: true } ? "https" : "http")}://{_bound!.IPEndPoint}";

    public void AddTo(KestrelServerOptions kestrel) => kestrel.Listen(address, port =>
    {
        _bound = port;
        port.Protocols = isHttp ? HttpProtocols.Http1 : HttpProtocols.Http2;
        port.Use(next => connection =>
        {
            connection.Features.Set(new Caller(isHttp));
            return next(connection);
        });
        if (tls is { HasCertificate: true })
        {
            port.UseHttps(new TlsHandshakeCallbackOptions
            {
                OnConnection = hello => new(tls.CreateServerOptions(JudgeOf(hello.Connection))),
            });
        }
    });

    /// <summary>The HTTP port asks for no certificate, which would make a browser ask its user.</summary>
    private Action<string?>? JudgeOf(ConnectionContext connection) =>
        isHttp ? null : fault => connection.Features.GetRequiredFeature<Caller>().CertificateFault = fault;
}
