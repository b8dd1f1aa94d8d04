using CoDecode.Decoding;
using V1 = CoDecode.Protocol.V1;

namespace CoDecode.Server.Wire;

/// <summary>The messages of the handshake.</summary>
public static class RosterWire
{
    public const int ProtocolVersion = 1;

    private const int MaxStateWidth = 4096;

    public static V1.Member Write(MemberInfo member) => new()
    {
        Name = member.Name,
        Kind = member.Kind,
        Fingerprint = member.Fingerprint,
        Labels = { member.Labels.Names },
        Chains = { member.Labels.Chains.Select(chain => new V1.LabelChain { Labels = { chain } }) },
        Tags = { member.Tags },
        Features = { member.Features },
        StateWidth = member.StateWidth,
    };

    /// <exception cref="InvalidDataException">The description is incomplete or contradicts itself.</exception>
    public static MemberInfo Read(V1.Member? member)
    {
        if (member is null || member.Name.Length == 0)
        {
            throw new InvalidDataException("a member has no name");
        }

        var chains = member.Chains.Select(chain => chain.Labels.ToArray()).ToArray();
        if (chains.Any(chain => chain.Length == 0 || chain.Any(label => label < 0 || label >= member.Labels.Count)))
        {
            throw new InvalidDataException($"a label chain of '{member.Name}' is empty or refers to no label");
        }

        if (member.StateWidth is < 0 or > MaxStateWidth)
        {
            throw new InvalidDataException($"the state width of '{member.Name}' is not between 0 and {MaxStateWidth}");
        }

        var labels = new LabelSet([.. member.Labels], chains);
        return new MemberInfo(member.Name, member.Kind, member.Fingerprint, labels, [.. member.Tags], [.. member.Features])
        {
            StateWidth = member.StateWidth,
        };
    }

    internal static V1.Welcome WriteWelcome(MemberInfo member) =>
        new() { ProtocolVersion = ProtocolVersion, Member = Write(member), Sketch = { member.Sketch } };

    /// <exception cref="InvalidDataException">The follower speaks another version or describes itself wrongly.</exception>
    internal static MemberInfo Read(V1.Welcome welcome)
    {
        if (welcome.ProtocolVersion != ProtocolVersion)
        {
            throw new InvalidDataException($"it speaks version {welcome.ProtocolVersion}, not {ProtocolVersion}");
        }

        return welcome.Sketch.Count <= TrainingSketch.Size
            ? Read(welcome.Member) with { Sketch = [.. welcome.Sketch] }
            : throw new InvalidDataException($"its sketch has more than {TrainingSketch.Size} hashes");
    }

    /// <summary>Reads the roster that a follower is given, and checks that it stands where the lead says.</summary>
    public static MemberInfo[] Read(V1.Roster roster, MemberInfo receiver)
    {
        var members = roster.Members.Select(Read).ToArray();
        if (roster.Receiver < 1 || roster.Receiver >= members.Length
            || members[roster.Receiver].Fingerprint != receiver.Fingerprint)
        {
            throw new InvalidDataException("the roster does not list the receiver in its place");
        }

        return members.DistinctBy(member => member.Name).Count() == members.Length
            ? members
            : throw new InvalidDataException("two members of the roster have the same name");
    }
}
