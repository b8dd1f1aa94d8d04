using System.CommandLine;
using System.Globalization;
using System.Net;
using System.Net.Sockets;
using CoDecode.Cli.Parsing.Hosting;
using CoDecode.Server;

namespace CoDecode.Cli.Parsing;

/// <summary>Network addresses on the command line.</summary>
internal static class Addresses
{
    public static Option<string> ListenOption(string name, string description) =>
        new Option<string>(name) { Description = description, HelpName = "HOST:PORT" }
            .Refuse(text => Split(text) is null ? $"{name} takes HOST:PORT, such as 127.0.0.1:50051, not '{text}'." : null);

    public static Option<string[]> PeerOption() => new Option<string[]>("--peer")
    {
        Description = "Another member's server, which follows when this one leads, or its replicas. Repeats.",
        HelpName = "URL[,URL...]",
    }.Refuse(text => Replicas(text).Any(url => TryReadUrl(url) is null) ? NotUrl(text, "--peer") : null);

    /// <summary>Reads a value that a <see cref="ListenOption"/> has accepted.</summary>
    public static IPEndPoint ReadListen(string text)
    {
        var (host, port) = Split(text)!.Value;
        return new IPEndPoint(host == "localhost" ? IPAddress.Loopback : Resolve(host), port);
    }

    public static PeerAddress ReadPeer(string text) => new([.. Replicas(text).Select(url => ReadUrl(url, "--peer")).Distinct()]);

    /// <summary>Reads a server's URL, in which <c>http://</c> may be left out.</summary>
    public static Uri ReadUrl(string text, string option) => TryReadUrl(text) ?? throw new UsageException(NotUrl(text, option));

    public static Uri? TryReadUrl(string text)
    {
        var hasScheme = text.Contains("://", StringComparison.Ordinal);
        return (hasScheme || text.Contains(':'))
            && Uri.TryCreate(hasScheme ? text : $"http://{text}", UriKind.Absolute, out var url)
            && url is { Scheme: "http" or "https", PathAndQuery: "/", UserInfo: "" } ? url : null;
    }

    private static string NotUrl(string text, string option) =>
        $"{option} takes a URL such as http://127.0.0.1:50051, not '{text}'.";

    private static string[] Replicas(string text) => text.Split(',', StringSplitOptions.TrimEntries);

    private static (string Host, ushort Port)? Split(string text)
    {
        var cut = text.LastIndexOf(':');
        var host = cut < 0 ? "" : text[..cut].Trim('[', ']');
        return Uri.CheckHostName(host) != UriHostNameType.Unknown
            && ushort.TryParse(text.AsSpan(cut + 1), NumberStyles.None, CultureInfo.InvariantCulture, out var port)
            ? (host, port)
            : null;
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
