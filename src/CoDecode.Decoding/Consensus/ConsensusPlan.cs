namespace CoDecode.Decoding;

/// <summary>A member's options and profile, resolved against the peers that it has.</summary>
internal sealed class ConsensusPlan
{
    private readonly LabelSet _labels;
    private readonly (MemberInfo Info, PeerAdvice Advice, float Weight)[] _peers;

    public ConsensusPlan(IMember member, IReadOnlyList<MemberInfo> peers, ConsensusOptions options)
    {
        CacheSize = options.CacheSize ?? options.Profile?.CacheSize ?? ConsensusOptions.DefaultCacheSize;
        CutOff = options.CutOff ?? options.Profile?.CutOff ?? ConsensusOptions.DefaultCutOff;
        ArgumentOutOfRangeException.ThrowIfLessThan(CacheSize, 1);
        ArgumentOutOfRangeException.ThrowIfLessThan(CutOff, 1);
        if (!options.PeerWeights.Values.Append(options.Weight).All(float.IsFinite))
        {
            throw new ArgumentOutOfRangeException(nameof(options), "A weight must be a finite number.");
        }

        _labels = member.Info.Labels;
        var advice = options.Profile?.Match(member.Info, peers, options.PeersMayBeMissing)
            ?? [.. peers.Select(peer => PeerAdvice.Untuned(member.Info, peer))];
        _peers = [.. peers.Select(
            (peer, index) => (peer, advice[index], options.PeerWeights.GetValueOrDefault(peer.Name, options.Weight)))];

        // The direct and learned functions are log-odds like the baseline, so their weights stretch the scale of a score.
        var calibration = options.Profile?.Calibration ?? member.Calibration;
        var fitted = 1 + (options.Profile?.Peers.Sum(peer => peer.Direct + peer.Learned) ?? 0);
        var actual = 1 + _peers.Sum(peer => Math.Max(0, peer.Weight) * (peer.Advice.Direct + peer.Advice.Learned));
        Calibration = calibration with { Slope = calibration.Slope * fitted / actual };
    }

    public int CacheSize { get; }

    public int CutOff { get; }

    /// <summary>For scores that include the peers' bonuses.</summary>
    public Calibration Calibration { get; }

    public ConsensusTerms CreateTerms()
    {
        List<Term<IHypothesisConsensus>> hypotheses = [];
        List<Term<IBracketConsensus>> brackets = [];
        var offsets = new float[_peers.Length];
        for (var index = 0; index < _peers.Length; index++)
        {
            var (info, advice, weight) = _peers[index];
            void Add<T>(List<Term<T>> terms, float lambda, Func<T>? create)
            {
                if (weight * lambda != 0 && create is not null)
                {
                    terms.Add(new Term<T>(index, weight * lambda, create()));
                }
            }

            Add(hypotheses, advice.ConstituentSet, () => new ConstituentSetConsensus(CutOff));
            Add(brackets, advice.Agreement, () => new AgreementConsensus());
            Add(brackets, advice.Crossing, () => new CrossingConsensus());
            Add(brackets, advice.Direct, () => new DirectConsensus(_labels, info.Labels));
            Add(brackets, advice.Learned, advice.Translator);
            offsets[index] = weight * advice.Offset;
        }

        return new ConsensusTerms([.. hypotheses], [.. brackets], offsets);
    }
}
