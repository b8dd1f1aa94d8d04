using System.IO.Hashing;
using System.Runtime.InteropServices;
using System.Text;
using CoDecode.Learning;
using CoDecode.Members.Storage;
using CoDecode.Treebanks;

namespace CoDecode.Members.Span;

/// <summary>How far a training run has come.</summary>
internal sealed record RunState(int EpochsDone, int BestEpoch, float BestF1);

/// <summary>Saves and restores all that the next epoch depends on, so a resumed run ends in the same model.</summary>
internal sealed class Checkpoint(string path, string runIdentity, IReadOnlyList<Matrix> matrices)
{
    /// <summary>A hash of everything that defines a run.</summary>
    public static string Identify(string settings, IEnumerable<Tree> trees, IEnumerable<Matrix> initialWeights)
    {
        var hash = new XxHash128();
        foreach (var text in trees.Select(tree => BracketWriter.Write(tree, features: true)).Prepend(settings))
        {
            hash.Append(Encoding.UTF8.GetBytes(text));
        }

        foreach (var matrix in initialWeights)
        {
            hash.Append(MemoryMarshal.AsBytes(matrix.Values));
        }

        return Convert.ToHexString(hash.GetCurrentHash());
    }

    public void Save(RunState state)
    {
        var file = StoredFormat.Checkpoint.Seal(writer =>
        {
            writer.Text(runIdentity);
            writer.Int(state.EpochsDone);
            writer.Int(state.BestEpoch);
            writer.Float(state.BestF1);
            foreach (var matrix in matrices)
            {
                writer.Matrix(matrix);
            }
        });
        AtomicFile.Write(path, stream => stream.Write(file));
    }

    public RunState Restore() => StoredFormat.Checkpoint.Open(StoredFormat.Checkpoint.ReadFile(path), path, reader =>
    {
        if (reader.Text() != runIdentity)
        {
            throw new BadInputException(
                $"{path}: this checkpoint comes from other trees, options or another release. "
                + "Repeat the first command, or train without --resume.");
        }

        var state = new RunState(reader.Int(), reader.Int(), reader.Float());
        foreach (var matrix in matrices)
        {
            reader.Matrix(matrix);
        }

        return state;
    });
}
