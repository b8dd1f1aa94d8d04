using System.Collections.Concurrent;
using System.Text.Json;
using CoDecode.Members.Span;
using CoDecode.Members.Storage;
using CoDecode.Treebanks;

namespace CoDecode.Members;

/// <summary>Reads and writes models. The layout is described in docs/file-formats.md.</summary>
public static class ModelFile
{
    private static readonly ConcurrentDictionary<string, Func<PayloadReader, MemberHeader, IStoredMember>> Readers = new()
    {
        [SpanMember.Kind] = SpanMember.Read,
        [Latent.LatentGrammar.KindName] = Latent.LatentGrammar.ReadMember,
        [Collins.CollinsGrammar.KindName] = Collins.CollinsGrammar.Read,
    };

    public static Model Load(string path) => Open(StoredFormat.Model.ReadFile(path), path);

    public static void Save(Model model, string path) => AtomicFile.Write(path, stream => stream.Write(model.File));

    /// <summary>Adds a kind from an assembly that this one cannot refer to.</summary>
    internal static void Register(string kind, Func<PayloadReader, MemberHeader, IStoredMember> read) => Readers[kind] = read;

    /// <summary>Goes through the stored form, so a model just trained behaves exactly as it will when loaded.</summary>
    internal static Model Create(IStoredMember member, TrainingSummary summary, TokenizerStyle tokenizer) => Open(
        StoredFormat.Model.Seal(writer =>
        {
            writer.Text(member.Info.Kind);
            writer.Text(member.Info.Name);
            writer.Array<int>(
                [summary.Sentences, summary.Words, summary.Seed, summary.Epochs, summary.BestEpoch, summary.DevSentences]);
            writer.Float(summary.DevF1);
            writer.Text(JsonSerializer.Serialize(tokenizer, ModelJson.Default.TokenizerStyle));
            writer.Calibration(member.Calibration);
            writer.Array<uint>([.. member.Info.Sketch]);
            member.Write(writer);
        }),
        member.Info.Name);

    internal static Model Open(byte[] file, string path) => StoredFormat.Model.Open(file, path, reader =>
    {
        var kind = reader.Text();
        if (!Readers.TryGetValue(kind, out var readMember))
        {
            throw new BadInputException($"{path}: this release cannot run a model of kind '{kind}'. Upgrade CoDecode.");
        }

        var name = reader.Text();
        var counts = reader.Array<int>();
        PayloadReader.Require(counts.Length == 6, "its summary is incomplete");
        var summary = new TrainingSummary(counts[0], counts[1], counts[2], counts[3], counts[4], counts[5], reader.Float());
        var (tokenizer, calibration, sketch) = (reader.Text(), reader.Calibration(), reader.Array<uint>().ToArray());
        var member = readMember(reader, new MemberHeader(name, StoredFormat.Fingerprint(file), sketch, calibration));
        return new Model(file, member, summary, tokenizer, path);
    });
}
