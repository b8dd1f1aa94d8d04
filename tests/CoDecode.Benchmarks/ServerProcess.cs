using System.Collections.Concurrent;
using System.Diagnostics;
using System.Net;

namespace CoDecode.Benchmarks;

/// <summary>A <c>codecode serve</c> process on loopback.</summary>
internal sealed class ServerProcess : IDisposable
{
    private readonly string[] _command;
    private readonly ConcurrentQueue<string> _messages = new();
    private Process _process;

    /// <summary>Takes any free port.</summary>
    public ServerProcess(Bench bench, params string[] arguments)
        : this(bench, new IPEndPoint(IPAddress.Loopback, 0), arguments)
    {
    }

    public ServerProcess(Bench bench, IPEndPoint listen, params string[] arguments)
    {
        _command = [bench.Executable, "serve", "--listen", $"{listen}", .. arguments];
        (_process, Url) = Start();
    }

    public string Url { get; private set; }

    /// <summary>The lines of its standard error so far.</summary>
    public IEnumerable<string> Messages => _messages;

    public double CpuSeconds => Refreshed().TotalProcessorTime.TotalSeconds;

    public double ResidentMegabytes => Refreshed().WorkingSet64 / 1e6;

    public void Freeze() => Posix.Stop(_process);

    public void Resume() => Posix.Continue(_process);

    public void Kill()
    {
        _process.Kill();
        _process.WaitForExit();
    }

    public void Restart()
    {
        Kill();
        var killed = _process;
        (_process, Url) = Start();
        killed.Dispose();
    }

    public void Dispose()
    {
        Kill();
        _process.Dispose();
    }

    private (Process Process, string Url) Start()
    {
        var process = ChildProcess.Start(_command);
        process.ErrorDataReceived += (_, line) => _messages.Enqueue(line.Data ?? "");
        process.BeginErrorReadLine();
        if (process.StandardOutput.ReadLine() is { } url)
        {
            return (process, url);
        }

        using (process)
        {
            process.WaitForExit();
            throw new InvalidOperationException($"A server did not start:\n{string.Join('\n', _messages)}");
        }
    }

    private Process Refreshed()
    {
        _process.Refresh();
        return _process;
    }
}
