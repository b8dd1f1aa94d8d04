namespace CoDecode.Decoding;

/// <summary>One constituent that a member proposes: the unit that F1 counts, and that peers give their opinion on.</summary>
/// <param name="Start">The first word.</param>
/// <param name="End">One past the last word.</param>
/// <param name="Label">An index into <see cref="LabelSet.Names"/>.</param>
/// <param name="Count">1, or 2 for the inner NP of NP over NP, which is right only if the true chain has two of them.</param>
/// <param name="Posterior">The summed posterior of the span's candidates that contain it.</param>
public record struct Bracket(int Start, int End, int Label, int Count, float Posterior)
{
    /// <summary>Members prune what is less likely than this, so they cannot be surer either way.</summary>
    private const float Doubt = 0.001f;

    /// <summary>What the bracket adds to the baseline: its log-odds.</summary>
    public readonly float Score => ScoreOf(Posterior);

    public static float ScoreOf(float probability)
    {
        probability = Math.Clamp(probability, Doubt, 1 - Doubt);
        return MathF.Log(probability / (1 - probability));
    }
}
