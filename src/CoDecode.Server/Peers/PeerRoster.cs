using CoDecode.Decoding;
using CoDecode.Server.Pipeline;

namespace CoDecode.Server.Peers;

/// <summary>The lead and every peer that has ever answered. Names stay the same while a peer is missing.</summary>
internal sealed class PeerRoster(MemberInfo lead, IReadOnlyList<Peer> peers)
{
    private readonly Lock _lock = new();
    private volatile MemberInfo[] _members = [lead];

    public IReadOnlyList<MemberInfo> Members => _members;

    public bool IsComplete => _members.Length == peers.Count + 1;

    /// <summary>Notes what these peers have just said of themselves, and returns the lead and them under unique names.</summary>
    public MemberInfo[] Note(IReadOnlyList<(Peer Peer, MemberInfo Info)> greetings)
    {
        lock (_lock)
        {
            foreach (var (peer, info) in greetings)
            {
                peer.LastSeen = info;
            }

            var seen = peers.Where(peer => peer.LastSeen is not null).ToArray();
            var members = MemberNames.MakeUnique([lead, .. seen.Select(peer => peer.LastSeen!)]);
            foreach (var (peer, member) in seen.Zip(members.Skip(1)))
            {
                peer.Name = member.Name;
            }

            _members = members;
            return [lead, .. greetings.Select(greeting => greeting.Info with { Name = greeting.Peer.Name! })];
        }
    }
}
