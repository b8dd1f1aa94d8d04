using System.Diagnostics;

namespace CoDecode.Cli.Tests;

/// <summary>A run of the executable that a test talks to while it lasts.</summary>
internal sealed class RunningCli : IDisposable
{
    private readonly Process _process;
    private readonly Task<string> _errors;

    public RunningCli(params string[] arguments)
    {
        _process = CliProcess.Start(arguments);
        _errors = _process.StandardError.ReadToEndAsync();
    }

    public Task WriteLineAsync(string line) => _process.StandardInput.WriteLineAsync(line).WaitAsync(CliProcess.Timeout);

    public async Task<string> ReadLineAsync() =>
        await _process.StandardOutput.ReadLineAsync().WaitAsync(CliProcess.Timeout)
        ?? throw new AssertFailedException($"The output ended: {(await EndAsync()).Errors}");

    public void CloseOutput() => _process.StandardOutput.Close();

    public async Task SignalAsync(string signal)
    {
        using var kill = Process.Start("sh", ["-c", $"kill -{signal} {_process.Id}"]);
        await kill.WaitForExitAsync().WaitAsync(CliProcess.Timeout);
    }

    /// <summary>Children share the standard error, so it ends only when they have all ended too.</summary>
    public async Task<(int ExitCode, string Errors)> EndAsync()
    {
        await _process.WaitForExitAsync().WaitAsync(CliProcess.Timeout);
        return (_process.ExitCode, await _errors.WaitAsync(CliProcess.Timeout));
    }

    public void Dispose()
    {
        _process.Kill(entireProcessTree: true);
        _process.Dispose();
    }
}
