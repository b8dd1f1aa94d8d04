using System.Collections.Concurrent;

namespace CoDecode.Treebanks;

/// <summary>Keeps the bytes that were read from a pipe to tell its format, so that its next reader gets them too.</summary>
internal sealed class PeekedPipe(Stream source)
{
    private static readonly ConcurrentDictionary<string, PeekedPipe> Waiting = new(StringComparer.Ordinal);

    private readonly List<byte> _seen = [];

    /// <summary>The input from its start. Reading it takes nothing away from <see cref="Take"/>.</summary>
    public static Stream Peek(string path, Func<string, Stream> open)
    {
        if (!Waiting.TryGetValue(path, out var pipe))
        {
            var stream = open(path);
            if (stream.CanSeek)
            {
                return stream;
            }

            Waiting[path] = pipe = new PeekedPipe(stream);
        }

        return pipe.Replay(isLast: false);
    }

    /// <summary>The whole of a pipe that was peeked at, or null.</summary>
    public static Stream? Take(string path) => Waiting.TryRemove(path, out var pipe) ? pipe.Replay(isLast: true) : null;

    private Pass Replay(bool isLast) => new(_seen, source, isLast);

    private sealed class Pass(List<byte> seen, Stream source, bool isLast) : ForwardStream
    {
        private ReadOnlyMemory<byte> _head = seen.ToArray();

        public override int Read(Span<byte> buffer)
        {
            if (_head.IsEmpty)
            {
                var fresh = source.Read(buffer);
                seen.AddRange(isLast ? [] : buffer[..fresh]);
                return fresh;
            }

            var count = Math.Min(_head.Length, buffer.Length);
            _head.Span[..count].CopyTo(buffer);
            _head = _head[count..];
            return count;
        }

        protected override void Dispose(bool disposing)
        {
            if (disposing && isLast)
            {
                source.Dispose();
            }

            base.Dispose(disposing);
        }
    }
}
