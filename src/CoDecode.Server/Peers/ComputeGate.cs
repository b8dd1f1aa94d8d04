using CoDecode.Decoding;

namespace CoDecode.Server.Peers;

/// <summary>
/// Limits how many batches a server computes on at once, led or followed. A batch gives up its place while it waits for
/// its peers, so members that lead each other cannot deadlock, and a free place is taken without changing threads.
/// </summary>
internal sealed class ComputeGate(int threads) : IDisposable
{
    private readonly SemaphoreSlim _places = new(threads);

    public async Task<MemberParse[]> DecodeAsync(
        MemberDecoder decoder, IReadOnlyList<Sentence> batch, ICacheTransport transport, CancellationToken cancellation)
    {
        using var turn = new Turn(_places, transport);
        await turn.EnterAsync(cancellation);
        return await decoder.DecodeAsync(batch, turn, cancellation);
    }

    /// <summary>For work that never waits for a peer.</summary>
    public async Task<T> RunAsync<T>(Func<T> work, CancellationToken cancellation)
    {
        await _places.WaitAsync(cancellation);
        try
        {
            return work();
        }
        finally
        {
            _places.Release();
        }
    }

    public void Dispose() => _places.Dispose();

    private sealed class Turn(SemaphoreSlim places, ICacheTransport transport) : ICacheTransport, IDisposable
    {
        private bool _inside;

        public async Task EnterAsync(CancellationToken cancellation)
        {
            await places.WaitAsync(cancellation);
            _inside = true;
        }

        public async ValueTask<IReadOnlyList<CacheBlock>> ExchangeAsync(CacheBlock own, CancellationToken cancellation)
        {
            var exchange = transport.ExchangeAsync(own, cancellation);
            if (exchange.IsCompleted)
            {
                return await exchange;
            }

            Leave();
            var blocks = await exchange;
            await EnterAsync(cancellation);
            return blocks;
        }

        public void Dispose() => Leave();

        private void Leave()
        {
            if (_inside)
            {
                _inside = false;
                places.Release();
            }
        }
    }
}
