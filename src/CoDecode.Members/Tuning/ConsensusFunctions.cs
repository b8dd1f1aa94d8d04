namespace CoDecode.Members.Tuning;

/// <summary>The consensus functions that tuning may give a weight to.</summary>
[Flags]
public enum ConsensusFunctions
{
    None = 0,
    ConstituentSet = 1,
    Posterior = 2,
    Learned = 4,
    Direct = 8,
    All = ConstituentSet | Posterior | Learned | Direct,
}
