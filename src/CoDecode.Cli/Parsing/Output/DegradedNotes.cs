using CoDecode.Server.Pipeline;

namespace CoDecode.Cli.Parsing.Output;

/// <summary>Tells of sentences parsed without a peer: once for each outage, and with a count at the end.</summary>
internal sealed class DegradedNotes(string inputName, Action<string> note, TimeProvider clock)
{
    // A server sorts sentences into batches by length, so at the edges of an outage whole and degraded results alternate.
    // The outage is over only when the peer has been back for this many sentences, or for this long.
    private const int SettledSentences = 2000;
    private static readonly TimeSpan SettledTime = TimeSpan.FromSeconds(1);

    private readonly SortedDictionary<string, (long Sentence, long Time)> _lastMissed = new(StringComparer.Ordinal);
    private long _parsed, _degraded;

    public void Add(SentenceResult result)
    {
        if (result.Outcome is not (Outcome.Ok or Outcome.Unparsable))
        {
            return;
        }

        _parsed++;
        _degraded += result.MissingPeers.Count > 0 ? 1 : 0;
        foreach (var peer in result.MissingPeers)
        {
            if (!_lastMissed.TryGetValue(peer.Name, out var last) || WasBackSince(last))
            {
                note($"warning: {inputName}: line {result.Input.Line}: parsing without peer '{peer.Name}': {peer.Reason}");
            }

            _lastMissed[peer.Name] = (_parsed, clock.GetTimestamp());
        }
    }

    public void Summarise()
    {
        if (_degraded > 0)
        {
            var peers = string.Join(" or ", _lastMissed.Keys.Select(name => $"'{name}'"));
            note($"warning: {_degraded} of {_parsed} sentences {(_degraded == 1 ? "was" : "were")} parsed without peer {peers}");
        }
    }

    private bool WasBackSince((long Sentence, long Time) missed) => _parsed - missed.Sentence - 1 is > 0 and var whole
        && (whole >= SettledSentences || clock.GetElapsedTime(missed.Time) >= SettledTime);
}
