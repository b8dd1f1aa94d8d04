namespace CoDecode.Members.Latent;

/// <summary>
/// A number for every split rule. A rule has a row for each state of its parent, and in it a value for each pair of its
/// children's states, the right child's running fastest. Rows are padded with zeros to whole vectors.
/// </summary>
internal sealed class RuleTable
{
    public RuleTable(Backbone backbone, int[] states)
    {
        (Backbone, States, Blocks) = (backbone, states, new Block[backbone.Rules.Length]);
        var size = 0;
        for (var rule = 0; rule < Blocks.Length; rule++)
        {
            Blocks[rule] = ShapeOf(backbone, states, rule) with { Offset = size };
            size = checked(size + (Blocks[rule].Parents * Blocks[rule].Stride));
            WidestRow = Math.Max(WidestRow, Blocks[rule].Stride);
        }

        Values = new float[size];
    }

    public Backbone Backbone { get; }

    /// <summary>How many states each symbol has.</summary>
    public int[] States { get; }

    public Block[] Blocks { get; }

    public float[] Values { get; }

    public int WidestRow { get; }

    public static Block ShapeOf(Backbone backbone, int[] states, int id)
    {
        var rule = backbone.Rules[id];
        var (lefts, rights) = (states[rule.Left], rule.IsUnary ? 1 : states[rule.Right]);
        return new Block(0, backbone.IsIdentity(id) ? 0 : states[rule.Parent], lefts, rights, StateKernels.Pad(lefts * rights));
    }

    /// <summary>Without its padding.</summary>
    public Span<float> Row(int rule, int state)
    {
        var block = Blocks[rule];
        return Values.AsSpan(block.Offset + (state * block.Stride), block.Lefts * block.Rights);
    }

    /// <summary>Scratch space for one row, with room for the kernels to run past its end.</summary>
    public float[] NewRow() => new float[WidestRow + StateKernels.Pad(1)];

    /// <summary>Where a rule's rows are, and the numbers of states of its three symbols.</summary>
    internal readonly record struct Block(int Offset, int Parents, int Lefts, int Rights, int Stride);
}
