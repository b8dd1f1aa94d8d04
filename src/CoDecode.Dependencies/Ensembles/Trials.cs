namespace CoDecode.Dependencies.Ensembles;

/// <summary>How often a kind of opinion was given, and how often it was right.</summary>
internal record struct Trials(int Given, int Right)
{
    /// <summary>The prior counts as this many trials, so that a rare kind gets neither all the trust nor none.</summary>
    private const int PriorTrials = 2;

    /// <summary>Adds a trial, or with -1 takes it back.</summary>
    public void Add(bool right, int times) => (Given, Right) = (Given + times, Right + (right ? times : 0));

    public readonly double Rate(double prior) => (Right + PriorTrials * prior) / (Given + PriorTrials);
}
