using System.IO.Compression;

namespace CoDecode.Treebanks;

/// <summary>Passes a stream through, or inflates it if it starts as gzip does. Works on pipes, which cannot seek.</summary>
internal sealed class UnpackingStream(Stream source) : ForwardStream
{
    private Stream? _content;

    // Without this switch a gzip file that was cut short just ends early.
    static UnpackingStream() => AppContext.SetSwitch("System.IO.Compression.UseStrictValidation", true);

    public override int Read(Span<byte> buffer) => (_content ??= Open()).Read(buffer);

    protected override void Dispose(bool disposing)
    {
        if (disposing)
        {
            _content?.Dispose();
            source.Dispose();
        }

        base.Dispose(disposing);
    }

    private Stream Open()
    {
        var head = new byte[1 << 14];
        var count = source.Read(head);
        if (count == 1 && head[0] == 0x1F)
        {
            count += source.Read(head.AsSpan(1));
        }

        var whole = new Replay(head.AsMemory(0, count), count == 0 ? Null : source);
        return head is [0x1F, 0x8B, ..] ? new GZipStream(whole, CompressionMode.Decompress) : whole;
    }

    private sealed class Replay(ReadOnlyMemory<byte> head, Stream rest) : ForwardStream
    {
        public override int Read(Span<byte> buffer)
        {
            if (head.IsEmpty)
            {
                return rest.Read(buffer);
            }

            var count = Math.Min(head.Length, buffer.Length);
            head.Span[..count].CopyTo(buffer);
            head = head[count..];
            return count;
        }
    }
}
