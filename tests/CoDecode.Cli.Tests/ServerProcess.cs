using System.Diagnostics;
using System.Text;
using System.Text.RegularExpressions;

namespace CoDecode.Cli.Tests;

/// <summary>The executable with variables of its own, and a standard error that a test follows line by line.</summary>
internal sealed class ServerProcess : IDisposable
{
    private readonly Process _process;
    private readonly StringBuilder _errors = new();

    public ServerProcess(Dictionary<string, string> environment, params string[] arguments)
    {
        var start = new ProcessStartInfo("dotnet", [Path.Combine(AppContext.BaseDirectory, "codecode.dll"), .. arguments])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        environment.ToList().ForEach(variable => start.Environment[variable.Key] = variable.Value);
        _process = Process.Start(start)!;
    }

    public async Task<string> ReadUrlAsync() =>
        await _process.StandardOutput.ReadLineAsync().WaitAsync(CliProcess.Timeout)
        ?? throw new AssertFailedException($"No URL: {(await EndAsync()).Error}");

    /// <summary>Reads the standard error up to a line that matches, and returns the pattern's group.</summary>
    public async Task<string> FindAsync(string pattern)
    {
        while (await _process.StandardError.ReadLineAsync().WaitAsync(CliProcess.Timeout) is { } line)
        {
            _errors.AppendLine(line);
            if (Regex.Match(line, pattern) is { Success: true } match)
            {
                return match.Groups[1].Value;
            }
        }

        throw new AssertFailedException($"No line matches {pattern}: {_errors}");
    }

    public async Task TerminateAsync()
    {
        using var kill = Process.Start("sh", ["-c", $"kill {_process.Id}"]);
        await kill.WaitForExitAsync().WaitAsync(CliProcess.Timeout);
    }

    public async Task<CliResult> EndAsync()
    {
        var rest = await Task.WhenAll(_process.StandardOutput.ReadToEndAsync(), _process.StandardError.ReadToEndAsync())
            .WaitAsync(CliProcess.Timeout);
        await _process.WaitForExitAsync().WaitAsync(CliProcess.Timeout);
        return new CliResult(_process.ExitCode, rest[0], _errors + rest[1]);
    }

    public void Dispose()
    {
        _process.Kill(entireProcessTree: true);
        _process.Dispose();
    }
}
