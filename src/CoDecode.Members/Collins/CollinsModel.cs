using CoDecode.Members.Storage;

namespace CoDecode.Members.Collins;

/// <summary>The probabilities of Model 2.</summary>
internal sealed class CollinsModel
{
    /// <summary>Collins has 5, for a treebank of a million words.</summary>
    private const float Caution = 8;

    private readonly BackoffTable[] _tables;

    /// <summary>A model that has seen nothing yet.</summary>
    public CollinsModel(Inventory inventory)
        : this(inventory, _ => new BackoffTable(Caution))
    {
    }

    private CollinsModel(Inventory inventory, Func<int, BackoffTable> tableOf)
    {
        (Inventory, Decisions) = (inventory, new Decisions(inventory));
        _tables = [.. Enum.GetValues<Distribution>().Select(each => tableOf(Decisions.OutcomesOf(each)))];
    }

    public Inventory Inventory { get; }

    public Decisions Decisions { get; }

    public BackoffTable this[Distribution distribution] => _tables[(int)distribution];

    public static CollinsModel Read(PayloadReader reader, Inventory inventory) =>
        new(inventory, outcomes => BackoffTable.Read(reader, outcomes));

    public void Write(PayloadWriter writer) => Array.ForEach(_tables, table => table.Write(writer));

    public void Observe(Decision decision) => this[decision.Distribution].Observe(decision.Context, decision.Outcome);

    public float LogProbability(in Decision decision)
    {
        var table = this[decision.Distribution];
        return MathF.Log(table.Probability(table.Find(decision.Context), decision.Outcome, decision.Choices));
    }

    /// <summary>The phrases that were seen to have such a head child under such a main tag.</summary>
    public IEnumerable<int> ParentsOf(State child) =>
        Enumerable.Range(Inventory.Root, child.Symbol == Inventory.Root ? 0 : Inventory.Symbols.Length - Inventory.Root)
            .Where(parent => HasSeen(Decisions.Head(child.Project(parent, Frames.Empty), Decisions.NoWord), levels: 2));

    /// <summary>The empty frame, and those that were seen on this side of such a head child in such a phrase.</summary>
    public IEnumerable<int> FramesOf(State side) => Enumerable.Range(0, Inventory.Frames.Count).Where(frame =>
        frame == Frames.Empty || HasSeen(Decisions.Frame(side with { Frame = frame }, Decisions.NoWord), levels: 1));

    private bool HasSeen(in Decision decision, int levels) =>
        this[decision.Distribution].HasSeen(decision.Context[..levels], decision.Outcome);
}
