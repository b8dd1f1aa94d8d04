using CoDecode.Members;

namespace CoDecode.Dependencies;

/// <summary>The kind of member that this assembly adds.</summary>
public static class DependencyKind
{
    public const string Name = "dependency";

    /// <summary>Lets <see cref="ModelFile"/> open dependency models. It may be called any number of times.</summary>
    public static void Register() => ModelFile.Register(Name, DependencyMember.Read);
}
