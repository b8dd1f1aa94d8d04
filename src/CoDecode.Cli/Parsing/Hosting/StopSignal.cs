using System.Runtime.InteropServices;

namespace CoDecode.Cli.Parsing.Hosting;

/// <summary>Turns the first Ctrl+C or SIGTERM into a request to stop cleanly. A second one ends the process at once.</summary>
internal sealed class StopSignal : IDisposable
{
    private readonly TaskCompletionSource _requested = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly PosixSignalRegistration[] _registrations;
    private int _signals;

    public StopSignal() => _registrations =
        [PosixSignalRegistration.Create(PosixSignal.SIGINT, Handle), PosixSignalRegistration.Create(PosixSignal.SIGTERM, Handle)];

    public Task Requested => _requested.Task;

    /// <summary>A parent holds a child's input open, and the system closes it however the parent ends.</summary>
    public void AlsoWhenInputEnds() => new Thread(() =>
    {
        using var input = Console.OpenStandardInput();
        input.CopyTo(Stream.Null);
        _requested.TrySetResult();
    })
    { IsBackground = true }.Start();

    /// <summary>Waits for the work, and returns false if a stop is requested first.</summary>
    public async Task<bool> AllowsAsync(Task work)
    {
        await await Task.WhenAny(Requested, work);
        return !Requested.IsCompleted;
    }

    public void Dispose() => Array.ForEach(_registrations, registration => registration.Dispose());

    private void Handle(PosixSignalContext context)
    {
        context.Cancel = Interlocked.Increment(ref _signals) == 1;
        _requested.TrySetResult();
    }
}
