using System.Diagnostics;

namespace CoDecode.Benchmarks;

/// <summary>What a whole process cost, from its start to its exit.</summary>
internal sealed record Measurement(double Seconds, double PeakMegabytes);

internal static class ChildProcess
{
    /// <summary>Runs a program with files as its standard input and output. Its messages are shown only if it fails.</summary>
    public static Measurement Run(IReadOnlyList<string> command, string? input, string output)
    {
        using var target = File.Create(output);
        var clock = Stopwatch.StartNew();
        using var process = Start(command);
        var messages = process.StandardError.ReadToEndAsync();
        var reading = process.StandardOutput.BaseStream.CopyToAsync(target);
        var writing = FeedAsync(input, process.StandardInput);
        long peak = 0;
        while (!process.WaitForExit(TimeSpan.FromMilliseconds(20)))
        {
            peak = Math.Max(peak, PeakBytes(process));
        }

        var seconds = clock.Elapsed.TotalSeconds;
        if (process.ExitCode != 0)
        {
            throw new InvalidOperationException($"'{string.Join(' ', command)}' failed:\n{messages.Result}");
        }

        Task.WaitAll(reading, writing);
        return new Measurement(seconds, peak / 1e6);
    }

    /// <summary>The run with the median time.</summary>
    public static Measurement Median(int runs, Func<Measurement> run) =>
        Enumerable.Range(0, runs).Select(_ => run()).OrderBy(result => result.Seconds).ElementAt(runs / 2);

    public static Process Start(IReadOnlyList<string> command) => Process.Start(new ProcessStartInfo(command[0], command.Skip(1))
    {
        RedirectStandardInput = true,
        RedirectStandardOutput = true,
        RedirectStandardError = true,
    })!;

    private static async Task FeedAsync(string? path, StreamWriter input)
    {
        await using (input)
        {
            await using var source = path is null ? Stream.Null : File.OpenRead(path);
            await source.CopyToAsync(input.BaseStream);
        }
    }

    private static long PeakBytes(Process process)
    {
        try
        {
            process.Refresh();
            return process.PeakWorkingSet64;
        }
        catch (InvalidOperationException)
        {
            // It has just exited.
            return 0;
        }
    }
}
