namespace CoDecode.Cli.Tests.Remote;

/// <summary>A real server that comes back on the port that it first took.</summary>
internal sealed class RestartableServer(string[] arguments) : IDisposable
{
    private RunningCli? _process;

    public string Url { get; private set; } = "http://127.0.0.1:0";

    public static async Task<RestartableServer> StartAsync(string model, params string[] flags)
    {
        await SampleModels.PrepareAsync();
        var server = new RestartableServer(["serve", "--model", model, "--threads", "1", .. flags]);
        try
        {
            await server.RestartAsync();
            return server;
        }
        catch
        {
            server.Dispose();
            throw;
        }
    }

    public async Task RestartAsync()
    {
        _process?.Dispose();
        _process = new RunningCli([.. arguments, "--listen", new Uri(Url).Authority]);
        Url = await _process.ReadLineAsync();
    }

    public Task SignalAsync(string signal) => _process!.SignalAsync(signal);

    public async Task EndAsync(string signal)
    {
        await SignalAsync(signal);
        await WaitForEndAsync();
    }

    public Task WaitForEndAsync() => _process!.EndAsync();

    public void Dispose() => _process?.Dispose();
}
