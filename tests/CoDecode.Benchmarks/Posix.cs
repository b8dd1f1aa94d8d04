using System.ComponentModel;
using System.Diagnostics;
using System.Runtime.InteropServices;

namespace CoDecode.Benchmarks;

/// <summary>What .NET does not offer: stopping a process, and sleeping for other than whole milliseconds.</summary>
internal static partial class Posix
{
    public static void Stop(Process process) => Signal(process, OperatingSystem.IsLinux() ? 19 : 17);

    public static void Continue(Process process) => Signal(process, OperatingSystem.IsLinux() ? 18 : 19);

    /// <summary>Blocks until <paramref name="wait"/> has passed since the timestamp <paramref name="start"/>.</summary>
    public static void Sleep(long start, TimeSpan wait)
    {
        // A signal can end a sleep early.
        while ((wait - Stopwatch.GetElapsedTime(start)).TotalMicroseconds is >= 1 and var left)
        {
            _ = SleepMicroseconds((uint)left);
        }
    }

    private static void Signal(Process process, int signal)
    {
        if (process.HasExited)
        {
            throw new InvalidOperationException($"A server has exited by itself, with status {process.ExitCode}.");
        }

        if (Kill(process.Id, signal) != 0)
        {
            throw new Win32Exception(Marshal.GetLastPInvokeError());
        }
    }

    [LibraryImport("libc", EntryPoint = "kill", SetLastError = true)]
    private static partial int Kill(int process, int signal);

    [LibraryImport("libc", EntryPoint = "usleep")]
    private static partial int SleepMicroseconds(uint microseconds);
}
