using System.IO.Compression;
using System.Text;

namespace CoDecode.Treebanks.Tests.Input;

[TestClass]
public sealed class TextInputTests
{
    private const string Text = "Þór 🦉 学生\r\n\nold mac\rlast";

    [TestMethod]
    [DataRow("utf-8", false)]
    [DataRow("utf-8", true)]
    [DataRow("utf-16", false)]
    [DataRow("utf-16", true)]
    [DataRow("utf-16be", false)]
    [DataRow("utf-16be", true)]
    [DataRow("utf-32", true)]
    public void Open_Unicode_NeedsNoOption(string name, bool marked)
    {
        var encoding = Encodings.Find(name)!;
        byte[] bytes = [.. marked ? encoding.Preamble : [], .. encoding.GetBytes(Text)];

        Assert.AreEqual("Þór 🦉 学生||old mac|last", Lines(Open([bytes])));
        Assert.AreEqual(Text, Open([Gzip(bytes)]).ReadToEnd());
    }

    [TestMethod]
    public void ReadLine_OneByteAtATime_GivesTheSameLines() =>
        Assert.AreEqual("Þór 🦉 学生||old mac|last", Lines(Open(Encoding.UTF8.GetBytes("\uFEFF" + Text).Chunk(1))));

    [TestMethod]
    [DataRow("a\n", "a")]
    [DataRow("\n", "")]
    [DataRow("Owls hoot\r", "Owls hoot")]
    public void ReadLine_NothingMoreTypedYet_DoesNotWait(string typed, string line)
    {
        IEnumerable<byte[]> Keyboard()
        {
            yield return Encoding.UTF8.GetBytes(typed);
            throw new AssertFailedException("Waited for a second line.");
        }

        Assert.AreEqual(line, Open(Keyboard()).ReadLine());
    }

    [TestMethod]
    [DataRow("latin1", "café “noir”")]
    [DataRow("gbk", "下雨了")]
    public void ReadLine_CodePage_IsRefusedAtItsLineUnlessNamed(string name, string line)
    {
        var encoding = Encodings.Find(name)!;
        var bytes = encoding.GetBytes($"fine\n{line}\n");
        var reader = Open([bytes]);

        Assert.AreEqual("fine", reader.ReadLine());
        var message = Assert.ThrowsExactly<BadInputException>(reader.ReadLine).Message;
        Assert.StartsWith("sample: line 2: ", message);
        Assert.Contains($"--encoding {name}", message);
        Assert.AreEqual($"fine|{line}", Lines(Open([bytes], encoding)));
    }

    [TestMethod]
    public void Open_Utf8ReadAsACodePage_Warns()
    {
        var notes = new List<string>();

        Open([Encoding.UTF8.GetBytes("café\n")], Encodings.Find("latin-1"), notes.Add).ReadToEnd();

        Assert.Contains("looks like UTF-8", Assert.ContainsSingle(notes));
    }

    [TestMethod]
    public void ReadToEnd_TruncatedGzip_Throws()
    {
        var reader = Open([Gzip(Encoding.UTF8.GetBytes(Text))[..^12]]);

        Assert.Contains("cut short", Assert.ThrowsExactly<BadInputException>(reader.ReadToEnd).Message);
    }

    [TestMethod]
    public void ReadToEnd_BinaryFile_Throws()
    {
        var reader = Open([[(byte)'P', (byte)'K', 3, 4, 0, 0, 0, 0, 8, 8, 0xFF, 0xFF]]);

        Assert.Contains("binary", Assert.ThrowsExactly<BadInputException>(reader.ReadToEnd).Message);
    }

    [TestMethod]
    [DataRow("klingon")]
    [DataRow("0")]
    [DataRow("")]
    public void Find_UnknownName_GivesNull(string name) => Assert.IsNull(Encodings.Find(name));

    private static TextReader Open(IEnumerable<byte[]> chunks, Encoding? encoding = null, Action<string>? note = null) =>
        TextInput.Open(new Pipe(chunks.GetEnumerator()), "sample", encoding, note);

    private static string Lines(TextReader reader)
    {
        var lines = new List<string>();
        while (reader.ReadLine() is { } line)
        {
            lines.Add(line);
        }

        return string.Join('|', lines);
    }

    private static byte[] Gzip(byte[] bytes)
    {
        var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionMode.Compress))
        {
            gzip.Write(bytes);
        }

        return packed.ToArray();
    }

    private sealed class Pipe(IEnumerator<byte[]> chunks) : ForwardStream
    {
        public override int Read(Span<byte> buffer)
        {
            var chunk = chunks.MoveNext() ? chunks.Current : [];
            chunk.CopyTo(buffer);
            return chunk.Length;
        }
    }
}
