namespace CoDecode.Server.Hosting;

/// <summary>Whether the server wants new calls. Peers play no part, so one member's fault never takes the others out.</summary>
internal sealed class Readiness
{
    private readonly TaskCompletionSource _ended = new(TaskCreationOptions.RunContinuationsAsynchronously);

    public bool IsReady => !Ended.IsCompleted;

    public Task Ended => _ended.Task;

    public void End() => _ended.TrySetResult();
}
