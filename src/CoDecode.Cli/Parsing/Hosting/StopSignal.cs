using System.Runtime.InteropServices;

namespace CoDecode.Cli.Parsing.Hosting;

/// <summary>Turns the first Ctrl+C or SIGTERM into a request to stop cleanly. A second one ends the process at once.</summary>
internal sealed class StopSignal : IDisposable
{
    private readonly TaskCompletionSource _requested = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly PosixSignalRegistration[] _registrations;
    private int _signals;

    /// <param name="isChild">
    /// A child leaves Ctrl+C to its parent, which stops its children in order. It stops when its input ends, for the system
    /// closes that however the parent ends.
    /// </param>
    public StopSignal(bool isChild = false)
    {
        _registrations =
        [
            PosixSignalRegistration.Create(PosixSignal.SIGINT, isChild ? context => context.Cancel = true : Handle),
            PosixSignalRegistration.Create(PosixSignal.SIGTERM, Handle),
        ];
        if (isChild)
        {
            new Thread(StopWhenInputEnds) { IsBackground = true }.Start();
        }
    }

    public Task Requested => _requested.Task;

    /// <summary>Waits for the work, and returns false if a stop is requested first.</summary>
    public async Task<bool> AllowsAsync(Task work)
    {
        await await Task.WhenAny(Requested, work);
        return !Requested.IsCompleted;
    }

    public void Dispose() => Array.ForEach(_registrations, registration => registration.Dispose());

    private void StopWhenInputEnds()
    {
        using var input = Console.OpenStandardInput();
        input.CopyTo(Stream.Null);
        _requested.TrySetResult();
    }

    private void Handle(PosixSignalContext context)
    {
        context.Cancel = Interlocked.Increment(ref _signals) == 1;
        _requested.TrySetResult();
    }
}
