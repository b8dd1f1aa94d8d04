using CoDecode.Decoding;
using CoDecode.Members.Storage;
using CoDecode.Members.Tagging;
using CoDecode.Members.Translation;
using CoDecode.Treebanks;
using CoDecode.Treebanks.Scoring;

namespace CoDecode.Members.Tuning;

/// <summary>A profile, with the target's dev F1 alone and with its peers.</summary>
public sealed record TuningResult(Profile Profile, double Alone, double Together, double PValue);

/// <summary>Learns how a member can best use its peers.</summary>
/// <param name="Training">How to train the translators.</param>
public sealed record Tuner(TrainingOptions Training)
{
    /// <summary>Above this share of sentences in common, a member's parses of them are too good to learn from.</summary>
    private const double MaxOverlap = 0.1;

    public ConsensusFunctions Functions { get; init; } = ConsensusFunctions.All;

    public Action<string> Note { get; init; } = _ => { };

    /// <summary>Runs the training of each translator, which lets a caller show its progress.</summary>
    public Action<Action<Action<TrainingProgress>?>> ShowProgress { get; init; } = train => train(null);

    /// <summary><paramref name="treebank"/> holds the target's training trees; without them there are no translators.</summary>
    public TuningResult Tune(
        IMember target, IReadOnlyList<TuningPeer> peers, IReadOnlyList<Tree> treebank, IReadOnlyList<Tree> dev)
    {
        Tree[] AsParsed(IReadOnlyList<Tree> trees) => [.. HasFunctionTags(target.Info) ? trees : trees.Select(FunctionTags.Cut)];
        dev = AsParsed(dev);
        var devSentences = Batches.SentencesOf(dev);
        CheckStandard(target.Info, dev, "dev set");
        CheckStandard(target.Info, AsParsed(treebank), "treebank");
        foreach (var member in peers.Select(peer => peer.Info).Prepend(target.Info))
        {
            WarnOfOverlap(member, devSentences, "dev sentences, so the weights and the F1 found on them will mislead");
        }

        var devSet = new DevSet(target, peers, dev, Training.Threads);
        foreach (var opinions in devSet.Opinions)
        {
            WarnOfAbstentions(opinions, "dev set's");
        }

        var translators = new Translator?[peers.Count];
        var tagPairs = new TagPair[]?[peers.Count];
        foreach (var (index, peer) in peers.Index())
        {
            var heard = new Lazy<PeerOpinion[]>(() => peer.Listen(Batches.SentencesOf(treebank)));
            translators[index] = TrainTranslator(target.Info, peer, treebank, heard);
            if (TagStandards.Differ(target.Info, peer.Info))
            {
                Note($"Learning how the tags of '{peer.Info.Name}' correspond.");
                tagPairs[index] = treebank.Count == 0 ? TagPairCounter.Count(target.Info, dev, devSet.Opinions[index])
                    : heard.IsValueCreated ? TagPairCounter.Count(target.Info, treebank, heard.Value)
                    : CountTagsOnSample(target.Info, peer, treebank);
            }
        }

        Note("Fitting the weights on the dev set.");
        var search = new ProfileSearch(
            devSet, [.. peers.Zip(translators, (peer, translator) => Allow(target.Info, peer.Info, translator))]);
        var found = search.Run();
        var profile = Profile.Create(
            found with { Peers = [.. found.Peers.Zip(tagPairs, (peer, pairs) => peer with { TagPairs = pairs })] }, translators);
        var (alone, together) = (devSet.Score(search.Silent), devSet.Score(profile.Consensus));
        return new TuningResult(profile, DevSet.F1(alone), DevSet.F1(together), PermutationTest.PValue(together, alone));
    }

    /// <summary>A slow peer need not parse a whole treebank for a table of tags alone.</summary>
    private static TagPair[] CountTagsOnSample(MemberInfo target, TuningPeer peer, IReadOnlyList<Tree> treebank)
    {
        const int SampleWords = 15_000;
        var every = Math.Max(1, treebank.Sum(tree => tree.Tokens.Count) / SampleWords);
        Tree[] sample = [.. treebank.Where((_, index) => index % every == 0)];
        return TagPairCounter.Count(target, sample, peer.Listen(Batches.SentencesOf(sample)));
    }

    private static bool HasFunctionTags(MemberInfo member) => member.Labels.Names.Any(FunctionTags.AreIn);

    private static void CheckStandard(MemberInfo target, IReadOnlyList<Tree> trees, string what)
    {
        var known = target.Labels.Names.ToHashSet();
        var labels = trees.SelectMany(tree => tree.Constituents).Select(phrase => phrase.Label).ToList();
        var unknown = labels.FindAll(label => !known.Contains(label));
        if (unknown.Count > 0.15 * labels.Count)
        {
            var commonest = unknown.CountBy(label => label).MaxBy(pair => pair.Value).Key;
            throw new BadInputException(
                $"The {what} is not in the standard of '{target.Name}', the first --model: "
                + $"{100 * unknown.Count / labels.Count}% of its phrases have labels such as {commonest} that the model lacks.");
        }
    }

    private float Tries(ConsensusFunctions function) => Functions.HasFlag(function) ? 1 : 0;

    private PeerAdvice Allow(MemberInfo target, MemberInfo peer, Translator? translator) => new(peer.Name, peer.Fingerprint)
    {
        ConstituentSet = Tries(ConsensusFunctions.ConstituentSet),
        Agreement = Tries(ConsensusFunctions.Posterior),
        Crossing = Tries(ConsensusFunctions.Posterior),
        Direct = DirectConsensus.SameStandard(target, peer) ? Tries(ConsensusFunctions.Direct) : 0,
        Translator = translator is null ? null : () => new LearnedConsensus(translator),
    };

    private Translator? TrainTranslator(
        MemberInfo target, TuningPeer peer, IReadOnlyList<Tree> treebank, Lazy<PeerOpinion[]> heard)
    {
        var name = peer.Info.Name;
        if (!Functions.HasFlag(ConsensusFunctions.Learned))
        {
            return null;
        }

        if (Functions.HasFlag(ConsensusFunctions.Direct) && DirectConsensus.SameStandard(target, peer.Info))
        {
            Note($"'{name}' has the same standard, so it combines directly and needs no translator.");
            return null;
        }

        if (treebank.Count == 0)
        {
            Note($"warning: without --treebank there is no translator for '{name}', and the gain will be small.");
            return null;
        }

        var sentences = Batches.SentencesOf(treebank);
        WarnOfOverlap(peer.Info, sentences, "treebank's sentences, so its parses of them are too good to learn from");
        Note($"Parsing the treebank with '{name}', then training a translator.");
        var opinions = heard.Value;
        WarnOfAbstentions(opinions, "treebank's");
        Tree[] parsed = [.. treebank.Where((_, index) => !opinions[index].Evidence.Abstains)];
        opinions = Array.FindAll(opinions, opinion => !opinion.Evidence.Abstains);
        if (parsed.Length == 0)
        {
            return null;
        }

        var options = Training with { KeepFunctionTags = HasFunctionTags(target) };
        Translator? trained = null;
        ShowProgress(progress =>
            trained = TranslatorTrainer.Train(target.Labels, parsed, opinions, options with { Progress = progress }));

        // Weights are fitted to the translator as it will be stored.
        return StoredFormat.Profile.Open(StoredFormat.Profile.Seal(trained!.Write), name, Translator.Read);
    }

    private void WarnOfAbstentions(PeerOpinion[] opinions, string which)
    {
        if (opinions.Count(opinion => opinion.Evidence.Abstains) is > 0 and var count)
        {
            Note($"warning: '{opinions[0].Peer.Name}' has no parse for {count} of the {which} {opinions.Length} sentences.");
        }
    }

    private void WarnOfOverlap(MemberInfo member, Sentence[] sentences, string consequence)
    {
        if (TrainingSketch.ShareSeen(member.Sketch, sentences) is > MaxOverlap and var share)
        {
            Note($"warning: '{member.Name}' was trained on about {100 * share:F0}% of the {consequence}.");
        }
    }
}
