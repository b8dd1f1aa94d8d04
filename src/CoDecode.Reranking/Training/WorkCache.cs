using System.IO.Hashing;
using System.Text;
using CoDecode.Decoding;
using CoDecode.Members;
using CoDecode.Members.Storage;
using CoDecode.Treebanks;

namespace CoDecode.Reranking.Training;

/// <summary>
/// Keeps the slow results of training in a folder, so that an interrupted run or one with other features need not repeat them.
/// A file is named by a hash of all that went into it. One that cannot be read is made again, so the layout is no promise.
/// </summary>
internal sealed class WorkCache(string? folder, Action<string> note)
{
    private static readonly StoredFormat Format = new("cache", 1);

    public static string Identify(IEnumerable<Tree> trees)
    {
        var hash = new XxHash128();
        foreach (var tree in trees)
        {
            var text = $"{string.Concat(tree.Tokens)}{string.Concat(tree.Constituents)}{string.Concat(tree.Arcs ?? [])}\n";
            hash.Append(Encoding.UTF8.GetBytes(text));
        }

        return Convert.ToHexStringLower(hash.GetCurrentHash());
    }

    public T Get<T>(string name, string inputs, Func<T> make, Action<PayloadWriter, T> write, Func<PayloadReader, T> read)
    {
        if (folder is null)
        {
            return make();
        }

        var version = typeof(WorkCache).Assembly.GetName().Version;
        var path = Path.Combine(folder, $"{name}.{XxHash3.HashToUInt64(Encoding.UTF8.GetBytes($"{version} {inputs}")):x16}");
        try
        {
            if (File.Exists(path))
            {
                return Format.Open(Format.ReadFile(path), path, read);
            }
        }
        catch (BadInputException error)
        {
            note($"{error.Message} Making it again.");
        }

        var made = make();
        AtomicFile.Write(path, stream => stream.Write(Format.Seal(writer => write(writer, made))));
        return made;
    }

    public Model GetModel(string name, string inputs, Func<Model> make) => Get(
        name, inputs, make, (writer, model) => writer.Array<byte>(model.File),
        reader => ModelFile.Open(reader.Array<byte>().ToArray(), $"the cached {name}"));

    public IReadOnlyList<ScoredTree>[] GetLists(string name, string inputs, Func<IReadOnlyList<ScoredTree>[]> make) =>
        Get(name, inputs, make, (writer, lists) => writer.List(lists, list => Write(writer, list)), ReadLists);

    /// <summary>The trees of a member's list share their tokens.</summary>
    private static void Write(PayloadWriter writer, IReadOnlyList<ScoredTree> list)
    {
        var first = list.Count == 0 ? new Tree([], []) : list[0].Tree;
        writer.List(first.Tokens, token => Array.ForEach([token.Word, token.Tag, token.Features], writer.Text));
        writer.List(first.Arcs ?? [], arc =>
        {
            writer.Int(arc.Head);
            writer.Text(arc.Relation);
        });
        string[] labels = [.. list.SelectMany(tree => tree.Tree.Constituents).Select(phrase => phrase.Label).Distinct()];
        writer.List(labels, writer.Text);
        writer.List(list, tree =>
        {
            writer.Float(tree.Score);
            writer.Array<float>([.. tree.Confidences]);
            writer.Array<Phrase>([.. tree.Tree.Constituents.Select(
                phrase => new Phrase((ushort)Array.IndexOf(labels, phrase.Label), (ushort)phrase.Start, (ushort)phrase.End))]);
        });
    }

    private static IReadOnlyList<ScoredTree>[] ReadLists(PayloadReader reader) => reader.List<IReadOnlyList<ScoredTree>>(() =>
    {
        var tokens = reader.List(() => new Token(reader.Text(), reader.Text(), reader.Text()));
        var (arcs, labels) = (reader.List(() => new Arc(reader.Int(), reader.Text())), reader.List(reader.Text));
        return reader.List(() =>
        {
            var (score, confidences) = (reader.Float(), reader.Array<float>().ToArray());
            var phrases = Array.ConvertAll(
                reader.Array<Phrase>().ToArray(), phrase => new Constituent(labels[phrase.Label], phrase.Start, phrase.End));
            return new ScoredTree(new Tree(tokens, phrases) { Arcs = arcs.Length == 0 ? null : arcs }, score, confidences);
        });
    });

    private readonly record struct Phrase(ushort Label, ushort Start, ushort End);
}
