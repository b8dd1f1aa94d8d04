using System.Diagnostics;

namespace CoDecode.Cli.Parsing.Remote;

/// <summary>The time since a piece of work first failed without getting any further.</summary>
internal sealed class Outage(TimeSpan patience)
{
    private const double FirstPauseSeconds = 0.1, LongestPauseSeconds = 2;

    private readonly long _began = Stopwatch.GetTimestamp();
    private double _pauseSeconds = FirstPauseSeconds;

    public TimeSpan Left => patience - Stopwatch.GetElapsedTime(_began);

    /// <summary>Pauses double. They vary at random, so that the clients of a lost server do not all return at once.</summary>
    public TimeSpan NextPause()
    {
        var seconds = _pauseSeconds * (1 + Random.Shared.NextDouble()) / 2;
        _pauseSeconds = Math.Min(2 * _pauseSeconds, LongestPauseSeconds);
        return TimeSpan.FromSeconds(Math.Max(0, Math.Min(seconds, Left.TotalSeconds)));
    }
}
