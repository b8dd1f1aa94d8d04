using CoDecode.Decoding;
using CoDecode.Treebanks.Scoring;

namespace CoDecode.Members.Tuning;

/// <summary>Finds the profile that parses a dev set best.</summary>
internal sealed class ProfileSearch(DevSet dev, IReadOnlyList<PeerAdvice> allowed)
{
    /// <summary>A peer is kept if chance would give its gain less often than this.</summary>
    private const double MaxPValue = 0.2;

    /// <summary>A setting must add this much F1, or the cheaper one stays.</summary>
    private const double MinGain = 0.05;

    private static readonly float[] SetWeights = [0.5f, 1, 2, 4, 8, 20];
    private static readonly int[] CutOffs = [1, 2, 10, 20];
    private static readonly int[] CacheSizes = [2, 3, 10];

    // A grammar's baseline is not the log-odds that the weights were fitted to, and its trees lie further apart.
    private static readonly float[] GrammarScales = [0.25f, 0.5f, 1, 1.5f, 2, 3];
    private static readonly float[] OffsetShares = [1, 0];
    private static readonly (float Weight, int CutOff)[] GrammarSetSettings =
        [.. from weight in new float[] { 10, 20, 40, 80, 160 } from cutOff in new[] { 5, 20, 100 } select (weight, cutOff)];

    private readonly WeightFitter _fitter = new(dev, allowed);

    /// <summary>The profile under which the member parses as it does alone.</summary>
    public ConsensusProfile Silent { get; } = new(
        dev.Target.Info.Name, dev.Target.Info.Fingerprint,
        [.. allowed.Select(peer => new PeerAdvice(peer.Name, peer.Fingerprint))],
        CacheSize: 1, ConsensusOptions.DefaultCutOff, dev.Target.Calibration);

    /// <summary>Starts with every peer, and drops each that the others do as well without.</summary>
    public ConsensusProfile Run()
    {
        var heard = allowed.Select(_ => true).ToArray();
        var best = Search(heard);
        for (var peer = heard.Length - 1; peer >= 0; peer--)
        {
            heard[peer] = false;
            var without = Search(heard);
            heard[peer] = best.F1 > without.F1 && PermutationTest.PValue(best.Counts, without.Counts) < MaxPValue;
            best = heard[peer] ? best : without;
        }

        var profile = best.Profile;
        return !profile.Peers.Any(peer => peer.IsHeard) || best.F1 <= Try(Silent).F1 ? Silent : profile with
        {
            Calibration = Calibrator.Fit(
                dev.Gold, profile.Calibration, calibration => dev.Parse(profile with { Calibration = calibration })),
        };
    }

    private Trial Search(bool[] heard)
    {
        var (advice, calibration) = _fitter.Fit(heard);
        var best = dev.Target.HasForests
            ? Rescale(advice, calibration)
            : Try(Silent with { Peers = advice, Calibration = calibration });
        var settings = dev.Target.HasForests
            ? GrammarSetSettings
            : Array.ConvertAll(SetWeights, weight => (Weight: weight, CutOff: ConsensusOptions.DefaultCutOff));
        for (var peer = 0; peer < heard.Length; peer++)
        {
            if (heard[peer] && allowed[peer].ConstituentSet != 0)
            {
                best = Improve(best, settings, (profile, setting) => profile with
                {
                    CacheSize = ConsensusOptions.DefaultCacheSize,
                    CutOff = setting.CutOff,
                    Peers = [.. profile.Peers.Select((old, p) => p == peer ? old with { ConstituentSet = setting.Weight } : old)],
                });
            }
        }

        // The other functions are exact with a cache of one, and have no cut-off.
        if (best.Profile.Peers.Any(peer => peer.ConstituentSet != 0))
        {
            best = Improve(best, CutOffs, (profile, cutOff) => profile with { CutOff = cutOff });
            best = Improve(best, CacheSizes, (profile, size) => profile with { CacheSize = size });
        }

        return best;
    }

    /// <summary>Tries the fitted weights at several strengths, each with and without the offset.</summary>
    private Trial Rescale(PeerAdvice[] advice, Calibration calibration)
    {
        if (!advice.Any(peer => peer.IsHeard))
        {
            return Try(Silent);
        }

        PeerAdvice Scale(PeerAdvice peer, float scale, float offset) => peer with
        {
            Agreement = scale * peer.Agreement,
            Crossing = scale * peer.Crossing,
            Direct = scale * peer.Direct,
            Learned = scale * peer.Learned,
            Offset = scale * offset * peer.Offset,
        };
        var trials =
            from scale in GrammarScales
            from offset in OffsetShares
            select Try(Silent with { Peers = [.. advice.Select(peer => Scale(peer, scale, offset))], Calibration = calibration });
        return trials.MaxBy(trial => trial.F1)!;
    }

    private Trial Improve<T>(Trial current, T[] values, Func<ConsensusProfile, T, ConsensusProfile> apply)
    {
        var best = values.Select(value => Try(apply(current.Profile, value))).MaxBy(trial => trial.F1)!;
        return best.F1 >= current.F1 + MinGain ? best : current;
    }

    private Trial Try(ConsensusProfile profile) => new(profile, dev.Score(profile));

    private sealed record Trial(ConsensusProfile Profile, BracketCounts[] Counts)
    {
        public double F1 { get; } = DevSet.F1(Counts);
    }
}
