using System.Diagnostics;

namespace CoDecode.Benchmarks;

/// <summary>A <c>codecode serve</c> process on a free loopback port.</summary>
internal sealed class ServerProcess : IDisposable
{
    private readonly Process _process;

    public ServerProcess(Bench bench, params string[] arguments)
    {
        _process = ChildProcess.Start([bench.Executable, "serve", "--listen", "127.0.0.1:0", .. arguments]);
        var messages = _process.StandardError.ReadToEndAsync();
        Url = _process.StandardOutput.ReadLine()
            ?? throw new InvalidOperationException($"A server did not start:\n{messages.Result}");
    }

    public string Url { get; }

    public void Dispose()
    {
        _process.Kill();
        _process.WaitForExit();
        _process.Dispose();
    }
}
