using System.CommandLine;
using System.Globalization;
using CoDecode.Cli.Parsing.Credentials;

namespace CoDecode.Cli.Parsing.Remote;

/// <summary>The options of <c>parse</c> that say how to reach its server.</summary>
internal sealed class ServerFlags
{
    private const int DefaultReconnectSeconds = 30, MaxReconnectSeconds = 86_400;

    private readonly CredentialFlags _credentials = new();

    private readonly Option<string?> _reconnect = new("--reconnect")
    {
        Description = $"How long to keep trying a lost or busy server; 0 for not at all. [default: {DefaultReconnectSeconds}]",
        HelpName = "SECONDS",
    };

    public void AddTo(Command command)
    {
        command.Options.Add(_reconnect);
        _credentials.AddTo(command);
    }

    /// <summary>For a run with local models.</summary>
    public void Reject(ParseResult parsed)
    {
        _credentials.Reject(parsed, "--server");
        if (parsed.GetValue(_reconnect) is not null)
        {
            throw new UsageException("--reconnect has no effect without --server.");
        }
    }

    public RemoteParser Connect(ParseResult parsed, Uri server)
    {
        var text = parsed.GetValue(_reconnect) ?? $"{DefaultReconnectSeconds}";
        return double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var seconds)
            && seconds is >= 0 and <= MaxReconnectSeconds
            ? new(server, _credentials.ReadForClient(parsed, server, RemoteParser.KeepAlive), TimeSpan.FromSeconds(seconds))
            : throw new UsageException($"--reconnect takes between 0 and {MaxReconnectSeconds} seconds, not '{text}'.");
    }
}
