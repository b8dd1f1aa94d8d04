using CoDecode.Client;
using Grpc.Core;
using V1 = CoDecode.Protocol.V1;

namespace CoDecode.Cli.Parsing.Remote;

/// <summary>A server that cannot be used any further.</summary>
internal sealed class ServerLostException(string message, Exception? inner) : IOException(message, inner);

/// <summary>Decides when a failed call is worth making again. It probes with Tokenize, which needs no peer.</summary>
/// <param name="patience">How long work may go without progress after a failure.</param>
internal sealed class ServerLink(Uri address, ParserClientOptions options, TimeSpan patience, Action<string> note) : IDisposable
{
    private static readonly TimeSpan ShortestProbe = TimeSpan.FromSeconds(1);

    private volatile bool _wasReached;
    private int _isDown;

    public ParserClient Client { get; } = new(address, options);

    public Action? WhenBusy { get; set; }

    private string Name => $"{address.Scheme}://{address.Authority}";

    public Task GreetAsync(CancellationToken cancellation) =>
        _wasReached ? Task.CompletedTask : CallAsync(() => Client.TokenizeAsync("", cancellation), cancellation);

    /// <summary>Makes a call that may safely be repeated.</summary>
    public async Task<T> CallAsync<T>(Func<Task<T>> call, CancellationToken cancellation = default)
    {
        for (Outage? outage = null; ;)
        {
            try
            {
                var answer = await call();
                (_wasReached, _isDown) = (true, 0);
                return answer;
            }
            catch (RpcException error)
            {
                outage = await RecoverAsync(error, outage, cancellation);
            }
        }
    }

    /// <summary>Waits until the server answers again. The caller passes the outage back in unless it has got further.</summary>
    /// <exception cref="ServerLostException">The fault cannot heal, the server was never reached, or time is up.</exception>
    public async Task<Outage> RecoverAsync(RpcException fault, Outage? outage, CancellationToken cancellation)
    {
        _wasReached |= fault.IsBusy();
        outage ??= new Outage(patience);
        while (true)
        {
            GiveUpIfDue(fault, outage);
            if (fault.IsBusy())
            {
                WhenBusy?.Invoke();
            }

            if (Interlocked.Exchange(ref _isDown, 1) == 0)
            {
                note($"warning: {Name}: {Explain(fault)}; trying again for up to {patience.TotalSeconds} s");
            }

            await Task.Delay(outage.NextPause(), cancellation);
            using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
            deadline.CancelAfter(outage.Left > ShortestProbe ? outage.Left : ShortestProbe);
            try
            {
                await Client.TokenizeAsync("", deadline.Token);
                return outage;
            }
            catch (RpcException error)
            {
                fault = error;
            }
            catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
            {
                fault = new RpcException(new Status(StatusCode.DeadlineExceeded, "the server does not answer"));
            }
        }
    }

    /// <summary>A sentence was answered, so the next failure is news again.</summary>
    public void NoteProgress() => _isDown = 0;

    /// <summary>The largest message that gets through, up to a ceiling, found by bisection with blank texts.</summary>
    public async Task<int> MeasureMessageLimitAsync(int ceiling, CancellationToken cancellation = default)
    {
        var (fits, tooLong) = (0, ceiling + 1);
        while (tooLong - fits > 1)
        {
            var length = (fits + tooLong) / 2;
            var passed = await CallAsync(() => TryTokenizeAsync(new string(' ', length), cancellation), cancellation) is not null;
            (fits, tooLong) = passed ? (length, tooLong) : (fits, length);
        }

        return new V1.TokenizeRequest { Text = new string(' ', fits) }.CalculateSize();
    }

    /// <summary>Null if the text is too large a message.</summary>
    public async Task<IReadOnlyList<V1.TokenizedSentence>?> TryTokenizeAsync(
        string text, CancellationToken cancellation = default)
    {
        try
        {
            return await Client.TokenizeAsync(text, cancellation);
        }
        catch (RpcException error) when (error.IsOversized())
        {
            return null;
        }
    }

    public ServerLostException Failure(string reason, Exception? inner = null) => new($"{Name}: {reason}", inner);

    public void Dispose() => Client.Dispose();

    private string Explain(RpcException fault) => fault.Explain(sentToken: options.Token is not null).TrimEnd('.');

    private void GiveUpIfDue(RpcException fault, Outage outage)
    {
        if (!_wasReached && fault.SuggestsOtherScheme())
        {
            var hint = address.Scheme == Uri.UriSchemeHttps ? "has no TLS, use http://" : "has TLS, use https://";
            throw Failure($"{Explain(fault)}; if the server {hint}", fault);
        }

        if (!_wasReached || !fault.MayHeal() || patience == TimeSpan.Zero)
        {
            throw Failure(Explain(fault), fault);
        }

        if (outage.Left <= TimeSpan.Zero)
        {
            throw Failure($"{Explain(fault)}; gave up after {patience.TotalSeconds} s without progress (--reconnect)", fault);
        }
    }
}
