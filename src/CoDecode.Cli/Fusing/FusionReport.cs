using CoDecode.Reranking.Fusion;
using CoDecode.Treebanks;

namespace CoDecode.Cli.Fusing;

/// <summary>Counts how often fusion gives the first tree, another listed one or a new one. Tags are not compared.</summary>
internal sealed class FusionReport
{
    private int _first, _other, _new, _failed;

    public void AddFailure() => _failed++;

    public void Add(Tree fused, WeightedList[] lists)
    {
        var listed = lists.SelectMany(list => list.Trees).ToList();
        var rank = listed.FindIndex(scored => scored.Tree.Constituents.SequenceEqual(fused.Constituents));
        _first += rank == 0 ? 1 : 0;
        _other += rank > 0 ? 1 : 0;
        _new += rank < 0 ? 1 : 0;
    }

    public void Print()
    {
        var fused = _first + _other + _new;
        string Share(int count) => $"{count} ({100.0 * count / Math.Max(1, fused):F1}%)";
        Terminal.Note(
            $"fused {fused} sentence{(fused == 1 ? "" : "s")}: first tree {Share(_first)}, another listed tree {Share(_other)}, "
            + $"new tree {Share(_new)}{(_failed > 0 ? $"; {_failed} more had no tree" : "")}");
    }
}
