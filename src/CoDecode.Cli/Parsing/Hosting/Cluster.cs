using System.Diagnostics;
using CoDecode.Server.Hosting;
using CoDecode.Server.Security;

namespace CoDecode.Cli.Parsing.Hosting;

/// <summary>A server process for each model, all running this executable. None outlives this process.</summary>
internal sealed class Cluster(HostingOptions hosting) : IAsyncDisposable
{
    public const string AnyLoopbackPort = "127.0.0.1:0";

    private static readonly TimeSpan ExitAllowance = TimeSpan.FromSeconds(10);

    private readonly List<(string Model, Process Process)> _servers = [];
    private bool _stopping;

    /// <summary>Starts the followers on free ports and then the lead, and returns the lead's URL.</summary>
    public async Task<string> StartAsync(string[] models, string listen, Func<int, string[]> flagsOf)
    {
        var peers = await Task.WhenAll(
            models[1..].Select((model, p) => StartServerAsync(model, ["--listen", AnyLoopbackPort, .. flagsOf(p + 1)])));
        return await StartServerAsync(
            models[0], ["--listen", listen, .. flagsOf(0), .. peers.SelectMany(url => new[] { "--peer", url })]);
    }

    /// <summary>Completes when any server has stopped cleanly, as on Ctrl+C, and fails if it has crashed.</summary>
    public async Task WatchAsync()
    {
        var exits = _servers.ConvertAll(server => server.Process.WaitForExitAsync());
        var (model, process) = _servers[exits.IndexOf(await Task.WhenAny(exits))];
        if (process.ExitCode != ExitStatus.Success)
        {
            throw new IOException($"the server for {model} ended with status {process.ExitCode}");
        }
    }

    /// <summary>The lead started last and stops first, so its peers are there while it finishes its work.</summary>
    public async ValueTask DisposeAsync()
    {
        lock (_servers)
        {
            _stopping = true;
        }

        foreach (var (_, process) in Enumerable.Reverse(_servers))
        {
            process.StandardInput.Close();
            try
            {
                await process.WaitForExitAsync().WaitAsync(hosting.ShutdownDelay + hosting.ShutdownTimeout + ExitAllowance);
            }
            catch (TimeoutException)
            {
                process.Kill();
                await process.WaitForExitAsync();
            }

            process.Dispose();
        }
    }

    private ProcessStartInfo ThisExecutable(string[] arguments)
    {
        var host = Environment.ProcessPath ?? throw new IOException("cannot find the codecode executable");
        string[] assembly = Path.GetFileNameWithoutExtension(host) == "dotnet" ? [typeof(Cluster).Assembly.Location] : [];
        var start = new ProcessStartInfo(host, [.. assembly, .. arguments])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
        };

        // A child gets its options as arguments only, but for the token: other users can read a command line.
        foreach (var name in start.Environment.Keys.ToArray())
        {
            if (name.StartsWith(Settings.Prefix, StringComparison.OrdinalIgnoreCase))
            {
                start.Environment.Remove(name);
            }
        }

        if (hosting.Token is { } token)
        {
            start.Environment[BearerToken.Variable] = token;
        }

        return start;
    }

    private async Task<string> StartServerAsync(string model, string[] flags)
    {
        Process process;
        lock (_servers)
        {
            ObjectDisposedException.ThrowIf(_stopping, this);
            process = Process.Start(ThisExecutable(["serve", ServeVerb.ChildFlag, "--model", model, .. flags]))!;
            _servers.Add((model, process));
        }

        // A server that cannot start has said why on the standard error that it shares with this process.
        return await process.StandardOutput.ReadLineAsync() ?? throw new IOException($"the server for {model} did not start");
    }
}
