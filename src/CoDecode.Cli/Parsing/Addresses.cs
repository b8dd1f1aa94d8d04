using System.CommandLine;
using System.Globalization;
using System.Net;
using System.Net.Sockets;

namespace CoDecode.Cli.Parsing;

/// <summary>Network addresses on the command line.</summary>
internal static class Addresses
{
    public static Option<string> ListenOption() => new("--listen")
    {
        Description = "The address to listen on. Port 0 takes any free port.",
        HelpName = "HOST:PORT",
        DefaultValueFactory = _ => "127.0.0.1:50051",
    };

    public static IPEndPoint ReadListen(string text)
    {
        var cut = text.LastIndexOf(':');
        var host = cut < 0 ? "" : text[..cut].Trim('[', ']');
        if (Uri.CheckHostName(host) == UriHostNameType.Unknown
            || !ushort.TryParse(text.AsSpan(cut + 1), NumberStyles.None, CultureInfo.InvariantCulture, out var port))
        {
            throw new UsageException($"--listen takes HOST:PORT, such as 127.0.0.1:50051, not '{text}'.");
        }

        return new IPEndPoint(host == "localhost" ? IPAddress.Loopback : Resolve(host), port);
    }

    /// <summary>Reads a server's URL, in which <c>http://</c> may be left out.</summary>
    public static Uri ReadUrl(string text, string option) =>
        TryReadUrl(text) ?? throw new UsageException($"{option} takes a URL such as http://127.0.0.1:50051, not '{text}'.");

    public static Uri? TryReadUrl(string text)
    {
        var hasScheme = text.Contains("://", StringComparison.Ordinal);
        return (hasScheme || text.Contains(':'))
            && Uri.TryCreate(hasScheme ? text : $"http://{text}", UriKind.Absolute, out var url)
            && url is { Scheme: "http" or "https", PathAndQuery: "/", UserInfo: "" } ? url : null;
    }

    private static IPAddress Resolve(string host)
    {
        try
        {
            return IPAddress.TryParse(host, out var address) ? address : Dns.GetHostAddresses(host)[0];
        }
        catch (SocketException error)
        {
            throw new IOException($"cannot listen on '{host}': {error.Message}", error);
        }
    }
}
