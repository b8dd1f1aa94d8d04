namespace CoDecode.Decoding;

/// <summary>Two logistic curves, fitted on a dev set, that turn scores into the probability of being right.</summary>
/// <param name="Slope">Multiplies a bracket's score, consensus included.</param>
/// <param name="Intercept">Is added to that.</param>
/// <param name="TreeSlope">Multiplies the log-odds that all decisions on brackets are right, were they independent.</param>
/// <param name="TreeIntercept">Is added to that.</param>
public sealed record Calibration(float Slope, float Intercept, float TreeSlope, float TreeIntercept)
{
    /// <summary>Takes a member's posteriors at their word.</summary>
    public static Calibration None { get; } = new(1, 0, 1, 0);

    public float OfBracket(float score) => Sigmoid((Slope * score) + Intercept);

    /// <summary>The probability that a whole tree is right, given the sum of the log-probabilities of its decisions.</summary>
    public float OfTree(float logProbability)
    {
        var bounded = Math.Clamp(logProbability, -30, -1e-5f);
        return Sigmoid((TreeSlope * (bounded - (float)Math.Log(1 - Math.Exp(bounded)))) + TreeIntercept);
    }

    /// <summary>
    /// The confidence of a tree whose decisions are likelier, by this natural logarithm, than those of a tree with the given one.
    /// </summary>
    public float OfRival(float confidence, double logRatio)
    {
        var logOdds = (Math.Log(confidence / (1.0 - confidence)) - TreeIntercept) / TreeSlope;
        return TreeSlope == 0 ? confidence : OfTree((float)(logRatio - Math.Log(1 + Math.Exp(-logOdds))));
    }

    private static float Sigmoid(float x) => 1 / (1 + MathF.Exp(-x));
}
