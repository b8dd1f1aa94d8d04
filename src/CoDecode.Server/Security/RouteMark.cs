namespace CoDecode.Server.Security;

/// <summary>Metadata of a route, which the <see cref="Guard"/> reads.</summary>
internal sealed class RouteMark
{
    /// <summary>Served on the HTTP port only. All other routes are served on the gRPC port only.</summary>
    public static RouteMark Http { get; } = new();

    /// <summary>Needs no token.</summary>
    public static RouteMark Open { get; } = new();

    /// <summary>Its refusals are JSON.</summary>
    public static RouteMark Json { get; } = new();
}
