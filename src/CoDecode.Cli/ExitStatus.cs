namespace CoDecode.Cli;

internal static class ExitStatus
{
    public const int Success = 0;

    /// <summary>Bad data or a failed run.</summary>
    public const int Failed = 1;

    public const int BadUsage = 2;
}
