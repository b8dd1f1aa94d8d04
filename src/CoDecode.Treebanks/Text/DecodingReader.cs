using System.Text;
using System.Text.Unicode;

namespace CoDecode.Treebanks;

/// <summary>
/// Decodes strictly. Unlike <see cref="StreamReader"/> it hands out all the text before a bad byte and names that byte's line.
/// </summary>
internal sealed class DecodingReader(Stream stream, string name, Encoding? requested, Action<string>? note) : TextReader
{
    // A noncharacter stands in for bytes that do not decode, so that their place is known.
    private const char Undecodable = '\uFFFF';
    private const int BufferSize = 1 << 14;

    private readonly byte[] _bytes = new byte[BufferSize];
    private char[] _chars = [];
    private Encoding _encoding = Encoding.UTF8;
    private Decoder? _decoder;
    private BadInputException? _fault;
    private int _position;
    private int _length;
    private int _line = 1;
    private bool _ended;
    private bool _afterCarriageReturn;

    private ReadOnlySpan<char> Buffered => _chars.AsSpan(_position, _length - _position);

    public override int Peek() => Fill() ? _chars[_position] : -1;

    public override int Read() => Fill() ? _chars[_position++] : -1;

    public override int Read(char[] buffer, int index, int count) => Read(buffer.AsSpan(index, count));

    public override int Read(Span<char> buffer)
    {
        var count = !buffer.IsEmpty && Fill() ? Math.Min(buffer.Length, Buffered.Length) : 0;
        Buffered[..count].CopyTo(buffer);
        _position += count;
        return count;
    }

    public override string? ReadLine() => ReadLine(int.MaxValue);

    /// <summary>Reads a whole line, but keeps only its first characters.</summary>
    public string? ReadLine(int kept)
    {
        StringBuilder? start = null;
        while (Fill())
        {
            var text = Buffered;
            var end = text.IndexOfAny('\r', '\n');
            var part = text[..Math.Min(end >= 0 ? end : text.Length, kept - (start?.Length ?? 0))];
            if (end >= 0)
            {
                _position += end + 1;
                _afterCarriageReturn = text[end] == '\r';
                return start?.Append(part).ToString() ?? new string(part);
            }

            (start ??= new StringBuilder()).Append(part);
            _position = _length;
        }

        return start?.ToString();
    }

    protected override void Dispose(bool disposing)
    {
        if (disposing)
        {
            stream.Dispose();
        }

        base.Dispose(disposing);
    }

    /// <summary>Makes at least one character available, unless the text has ended.</summary>
    private bool Fill()
    {
        while (true)
        {
            if (_position < _length)
            {
                // The line feed of a CR LF pair is skipped here rather than in ReadLine, which must not wait for it.
                var skip = _afterCarriageReturn && _chars[_position] == '\n';
                _afterCarriageReturn = false;
                if (!skip)
                {
                    return true;
                }

                _position++;
            }
            else if (_fault is not null)
            {
                throw _fault;
            }
            else if (_ended)
            {
                return false;
            }
            else
            {
                DecodeNextBlock();
            }
        }
    }

    private void DecodeNextBlock()
    {
        var count = ReadBytes(0);
        var bytes = _decoder is null ? Start(count) : _bytes.AsSpan(0, count);
        _position = 0;
        _length = _decoder!.GetChars(bytes, _chars, flush: _ended);

        var bad = Buffered.IndexOfAny(Undecodable, '\0');
        var isZero = bad >= 0 && _chars[bad] == '\0';
        _length = bad >= 0 ? bad : _length;
        _line += Buffered.Count('\n');
        if (bad >= 0)
        {
            _fault = new BadInputException(name, _line, Explain(bytes, isZero));
        }
    }

    private string Explain(ReadOnlySpan<byte> bytes, bool isZero)
    {
        var isUtf8 = _encoding is UTF8Encoding;
        return isZero || (isUtf8 && bytes.Contains((byte)0))
            ? "this is binary data, not text; unpack an archive first, or save a document as plain text"
            : isUtf8 ? $"the text is not valid UTF-8; {Encodings.Advise(bytes)}"
            : $"the text is not valid {_encoding.WebName}; name its encoding with --encoding";
    }

    /// <summary>Chooses the encoding from the first bytes and returns them without their byte-order mark.</summary>
    private Span<byte> Start(int count)
    {
        while (count < 4 && !_ended && !_bytes.AsSpan(0, count).Contains((byte)'\n'))
        {
            count += ReadBytes(count);
        }

        var head = _bytes.AsSpan(0, count);
        var marked = Encodings.FromMark(head);
        var guessed = marked is null && requested is null or UnicodeEncoding ? Encodings.FromZeroBytes(head) : null;
        _encoding = marked ?? guessed ?? requested ?? Encoding.UTF8;
        if (guessed is not null && requested is null)
        {
            note?.Invoke($"{name}: read as {(guessed.CodePage == Encoding.Unicode.CodePage ? "UTF-16LE" : "UTF-16BE")}");
        }
        else if (_encoding is not (UTF8Encoding or UnicodeEncoding or UTF32Encoding) && LooksLikeUtf8(head))
        {
            note?.Invoke($"warning: {name}: read as {_encoding.WebName} as --encoding says, but it looks like UTF-8");
        }

        var strict = (Encoding)_encoding.Clone();
        strict.DecoderFallback = new DecoderReplacementFallback(Undecodable.ToString());
        _decoder = strict.GetDecoder();
        _chars = new char[strict.GetMaxCharCount(BufferSize)];
        return head[(marked?.Preamble.Length ?? 0)..];
    }

    private static bool LooksLikeUtf8(ReadOnlySpan<byte> head)
    {
        // The block may end inside a character.
        var whole = head[..(head.LastIndexOfAnyInRange((byte)0, (byte)0x7F) + 1)];
        return !Ascii.IsValid(whole) && Utf8.IsValid(whole);
    }

    private int ReadBytes(int offset)
    {
        try
        {
            var count = stream.Read(_bytes.AsSpan(offset));
            _ended = count == 0;
            return count;
        }
        catch (InvalidDataException)
        {
            throw _fault = new BadInputException(name, _line, "the gzip data is damaged or cut short");
        }
    }
}
