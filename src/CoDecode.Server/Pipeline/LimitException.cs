namespace CoDecode.Server.Pipeline;

/// <summary>A call is refused as a whole because of the named option.</summary>
internal sealed class LimitException(string option, long value, string situation)
    : Exception($"{situation}, and {option} is {value}")
{
    public string Option { get; } = option;
}
