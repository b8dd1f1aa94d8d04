using System.Buffers.Binary;
using System.IO.Hashing;
using System.Text;
using CoDecode.Treebanks;

namespace CoDecode.Members.Storage;

/// <summary>
/// The envelope of every stored file: the signature, the kind, the format version, the payload's length and its XXH3-128
/// checksum, then the payload. Numbers are little-endian.
/// </summary>
internal sealed record StoredFormat(string Kind, int Version)
{
    private const int KindAt = 8, VersionAt = 20, LengthAt = 24, ChecksumAt = 32, PayloadAt = 48;

    public static StoredFormat Model { get; } = new("model", 1);

    public static StoredFormat Profile { get; } = new("profile", 2);

    public static StoredFormat Reranker { get; } = new("reranker", 1);

    public static StoredFormat Checkpoint { get; } = new("checkpoint", 1);

    private static ReadOnlySpan<byte> Signature => "CODECODE"u8;

    /// <summary>The start of the checksum, which identifies the contents.</summary>
    public static string Fingerprint(byte[] file) => Convert.ToHexStringLower(file, ChecksumAt, 8);

    public static int VersionOf(byte[] file) => BinaryPrimitives.ReadInt32LittleEndian(file.AsSpan(VersionAt));

    /// <summary>Whether a file's header names this kind.</summary>
    public bool Recognises(string path)
    {
        using var stream = File.Exists(path) ? File.OpenRead(path) : Stream.Null;
        var header = new byte[VersionAt];
        stream.ReadAtLeast(header, header.Length, throwOnEndOfStream: false);
        return KindOf(header) == Kind;
    }

    /// <summary>Reads a file, refusing one of another sort before its bulk is read.</summary>
    public byte[] ReadFile(string path)
    {
        if (!File.Exists(path))
        {
            throw new BadInputException($"{path}: {(Directory.Exists(path) ? $"is a folder, not a {Kind}" : "no such file")}.");
        }

        using var stream = File.OpenRead(path);
        return Read(stream, path);
    }

    public byte[] Read(Stream stream, string path)
    {
        var header = new byte[PayloadAt];
        var length = CheckHeader(header.AsSpan(0, stream.ReadAtLeast(header, PayloadAt, throwOnEndOfStream: false)), path);
        if (stream.CanSeek)
        {
            CheckLength(stream.Length - PayloadAt, length, path);
        }

        // A pipe has no length to check the header against, so its buffer grows only with what arrives.
        var file = GC.AllocateUninitializedArray<byte>(PayloadAt + (stream.CanSeek ? length : Math.Min(length, 1 << 16)));
        header.CopyTo(file, 0);
        var filled = PayloadAt;
        while ((filled += stream.ReadAtLeast(file.AsSpan(filled), file.Length - filled, throwOnEndOfStream: false)) == file.Length
            && filled < PayloadAt + length)
        {
            Array.Resize(ref file, (int)Math.Min(2L * filled, PayloadAt + length));
        }

        CheckLength(filled - PayloadAt, length, path);
        return file;
    }

    public byte[] Seal(Action<PayloadWriter> write)
    {
        using var stream = new MemoryStream();
        stream.Write(new byte[PayloadAt]);
        write(new PayloadWriter(stream));
        var file = stream.ToArray();
        Signature.CopyTo(file);
        Encoding.ASCII.GetBytes(Kind, file.AsSpan(KindAt));
        BinaryPrimitives.WriteInt32LittleEndian(file.AsSpan(VersionAt), Version);
        BinaryPrimitives.WriteInt64LittleEndian(file.AsSpan(LengthAt), file.Length - PayloadAt);
        XxHash128.Hash(file.AsSpan(PayloadAt), file.AsSpan(ChecksumAt));
        return file;
    }

    /// <summary>Checks the envelope and reads the payload. <paramref name="path"/> names the file in errors.</summary>
    public T Open<T>(byte[] file, string path, Func<PayloadReader, T> read)
    {
        CheckLength(file.Length - PayloadAt, CheckHeader(file, path), path);
        if (!XxHash128.Hash(file.AsSpan(PayloadAt)).AsSpan().SequenceEqual(file.AsSpan(ChecksumAt..PayloadAt)))
        {
            throw Damaged(path, "its checksum does not match its contents");
        }

        try
        {
            return read(new PayloadReader(file.AsMemory(PayloadAt)));
        }
        catch (InvalidDataException error)
        {
            throw Damaged(path, error.Message);
        }
    }

    public BadInputException Damaged(string path, string reason) => new($"{path}: the {Kind} is damaged: {reason}.");

    private static string KindOf(ReadOnlySpan<byte> header) => Encoding.ASCII.GetString(header[KindAt..VersionAt]).TrimEnd('\0');

    private int CheckHeader(ReadOnlySpan<byte> header, string path)
    {
        if (!header.StartsWith(Signature))
        {
            throw new BadInputException($"{path}: not a CoDecode {Kind}.");
        }

        if (header.Length < PayloadAt)
        {
            throw Damaged(path, "it is cut short");
        }

        var kind = KindOf(header);
        if (kind != Kind)
        {
            throw new BadInputException($"{path}: this is a {kind}, not a {Kind}.");
        }

        var version = BinaryPrimitives.ReadInt32LittleEndian(header[VersionAt..]);
        if (version > Version)
        {
            throw new BadInputException(
                $"{path}: this {Kind} has format version {version}, and this release reads up to {Version}. Upgrade CoDecode.");
        }

        var length = BinaryPrimitives.ReadInt64LittleEndian(header[LengthAt..]);
        return version >= 1 && length >= 0 && length <= Array.MaxLength - PayloadAt
            ? (int)length
            : throw Damaged(path, "its header is invalid");
    }

    private void CheckLength(long actual, long expected, string path)
    {
        if (actual != expected)
        {
            var fault = actual < expected ? "cut short" : "too long";
            throw Damaged(path, $"it is {fault}: {actual + PayloadAt} bytes, not {expected + PayloadAt}");
        }
    }
}
