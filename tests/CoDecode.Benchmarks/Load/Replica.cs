using System.Globalization;
using System.Net;

namespace CoDecode.Benchmarks.Load;

/// <summary>A replica of the peer, whose metrics tell how much work it has had.</summary>
internal sealed class Replica : IDisposable
{
    private const string Metric = "codecode_followed_words_total";

    private readonly HttpClient _http = new(new SocketsHttpHandler { UseProxy = false });
    private readonly IPEndPoint _httpAddress = Loopback.FreeAddress();
    private readonly ServerProcess _server;

    public Replica(MemberPair pair, IPEndPoint address)
    {
        Address = address;
        _server = pair.StartPeer(address, "--http", $"{_httpAddress}");
    }

    public IPEndPoint Address { get; }

    /// <summary>An unused counter is not listed. A line has a name with any labels, a value and maybe a time.</summary>
    public async Task<double> FollowedWordsAsync() => (await _http.GetStringAsync($"http://{_httpAddress}/metrics")).Split('\n')
        .Where(line => line.StartsWith(Metric, StringComparison.Ordinal))
        .Sum(line => double.Parse(line[(line.LastIndexOf('}') + 1)..].Split(' ')[1], CultureInfo.InvariantCulture));

    public void Dispose()
    {
        _http.Dispose();
        _server.Dispose();
    }
}
