namespace CoDecode.Members.Latent;

/// <summary>
/// What <see cref="StateKernels"/> computes for one use of a binary rule, in the plain loops that tests compare it with.
/// </summary>
internal static class PlainKernels
{
    public static Use Apply(RuleTable weights, int rule, float[] outside, float[] left, float[] right)
    {
        var (_, parents, lefts, rights, _) = weights.Blocks[rule];
        var use = new Use(new float[parents], new float[lefts], new float[rights], new float[parents * lefts * rights]);
        for (var a = 0; a < parents; a++)
        {
            for (var b = 0; b < lefts; b++)
            {
                for (var c = 0; c < rights; c++)
                {
                    var weight = weights.Row(rule, a)[(b * rights) + c];
                    use.Inside[a] += weight * left[b] * right[c];
                    use.LeftOutside[b] += outside[a] * weight * right[c];
                    use.RightOutside[c] += outside[a] * weight * left[b];
                    use.Gradient[(((a * lefts) + b) * rights) + c] = outside[a] * left[b] * right[c];
                }
            }
        }

        return use;
    }

    /// <summary>A split rule's expected count is its weight times its gradient.</summary>
    internal sealed record Use(float[] Inside, float[] LeftOutside, float[] RightOutside, float[] Gradient);
}
