using System.Security.Cryptography;
using CoDecode.Decoding;
using Google.Protobuf;
using V1 = CoDecode.Protocol.V1;

namespace CoDecode.Server.Peers;

/// <summary>Streams with the same roster share one decoder, and with it one pool of scratch space.</summary>
internal sealed class DecoderCache
{
    private const int Capacity = 8;

    private readonly List<(byte[] Key, MemberDecoder Decoder)> _recent = [];

    public MemberDecoder Get(V1.Roster roster, Func<MemberDecoder> create)
    {
        var key = SHA256.HashData(roster.ToByteArray());
        lock (_recent)
        {
            var index = _recent.FindIndex(entry => entry.Key.AsSpan().SequenceEqual(key));
            var decoder = index < 0 ? create() : _recent[index].Decoder;
            if (index >= 0 || _recent.Count == Capacity)
            {
                _recent.RemoveAt(Math.Max(index, 0));
            }

            _recent.Add((key, decoder));
            return decoder;
        }
    }
}
