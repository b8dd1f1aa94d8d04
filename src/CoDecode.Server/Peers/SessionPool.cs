namespace CoDecode.Server.Peers;

/// <summary>
/// Idle sessions. They take turns and are soon replaced, because a stream stays with one replica, and only a new one can reach
/// a replica that has appeared behind a proxy.
/// </summary>
internal sealed class SessionPool(int capacity, TimeSpan lifetime) : IDisposable
{
    private const int BatchesPerSession = 32;

    private readonly Queue<LeadSession> _idle = new();
    private bool _disposed;

    /// <summary>Closes the sessions that it finds unfit on the way.</summary>
    public LeadSession? Take(Func<LeadSession, bool> fits)
    {
        while (Dequeue() is { } session)
        {
            if (IsFresh(session) && fits(session))
            {
                return session;
            }

            session.Dispose();
        }

        return null;
    }

    public void Return(LeadSession session)
    {
        lock (_idle)
        {
            if (!_disposed && _idle.Count < capacity && IsFresh(session))
            {
                _idle.Enqueue(session);
                return;
            }
        }

        session.Dispose();
    }

    public void CloseStale()
    {
        for (var left = capacity; left > 0 && Dequeue() is { } session; left--)
        {
            Return(session);
        }
    }

    public void CloseAll() => Take(_ => false);

    public void Dispose()
    {
        lock (_idle)
        {
            _disposed = true;
        }

        CloseAll();
    }

    private bool IsFresh(LeadSession session) => session.Batches < BatchesPerSession && session.Age < lifetime;

    private LeadSession? Dequeue()
    {
        lock (_idle)
        {
            return _idle.TryDequeue(out var session) ? session : null;
        }
    }
}
