using System.Diagnostics;
using System.Text;

namespace CoDecode.Cli.Tests;

internal sealed record CliResult(int ExitCode, string Output, string Error)
{
    public string[] Lines => Output.Length == 0 ? [] : Output[..^1].Split('\n');
}

/// <summary>Runs the real executable.</summary>
internal static class CliProcess
{
    public static readonly TimeSpan Timeout = TimeSpan.FromMinutes(3);

    public static Process Start(params string[] arguments)
    {
        var utf8 = new UTF8Encoding(false);
        var start = new ProcessStartInfo("dotnet", [Path.Combine(AppContext.BaseDirectory, "codecode.dll"), .. arguments])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardInputEncoding = utf8,
            StandardOutputEncoding = utf8,
            StandardErrorEncoding = utf8,
        };
        return Process.Start(start)!;
    }

    public static Task<CliResult> RunAsync(params string[] arguments) => PipeAsync("", arguments);

    public static async Task<CliResult> PipeAsync(string input, params string[] arguments)
    {
        using var process = Start(arguments);
        using var timeout = new CancellationTokenSource(Timeout);
        try
        {
            var output = process.StandardOutput.ReadToEndAsync(timeout.Token);
            var error = process.StandardError.ReadToEndAsync(timeout.Token);
            await process.StandardInput.WriteAsync(input.AsMemory(), timeout.Token);
            process.StandardInput.Close();
            await process.WaitForExitAsync(timeout.Token);
            return new CliResult(process.ExitCode, await output, await error);
        }
        finally
        {
            process.Kill(entireProcessTree: true);
        }
    }
}
