using CoDecode.Treebanks;

namespace CoDecode.Decoding;

/// <summary>A trained model of one treebank's standard. It is read-only, so any number of threads may call it.</summary>
public interface IMember
{
    MemberInfo Info { get; }

    /// <summary>Turns the member's own scores into confidences.</summary>
    Calibration Calibration => Calibration.None;

    /// <summary>Runs the first pass on the calling thread. A sentence's result does not depend on its batch.</summary>
    FirstPass[] Analyse(IReadOnlyList<Sentence> batch);

    /// <summary>The same for a member without peers, which may leave out the evidence.</summary>
    FirstPass[] AnalyseAlone(IReadOnlyList<Sentence> batch) => Analyse(batch);
}

/// <summary>What members tell each other once, at the handshake.</summary>
/// <param name="Name">The name that users choose the member by.</param>
/// <param name="Kind">The kind of model, such as <c>span</c>.</param>
/// <param name="Fingerprint">Identifies the trained model.</param>
/// <param name="Labels">The labels that hypotheses and word evidence refer to.</param>
/// <param name="Tags">The main tags.</param>
/// <param name="Features">What it can tell about a word, such as <c>Case=nf</c> or <c>Opens=NP-SBJ</c>.</param>
public sealed record MemberInfo(
    string Name, string Kind, string Fingerprint, LabelSet Labels, IReadOnlyList<string> Tags, IReadOnlyList<string> Features)
{
    /// <summary>A <see cref="TrainingSketch"/> of the sentences that the member was trained on, or none.</summary>
    public IReadOnlyList<uint> Sketch { get; init; } = [];

    /// <summary>How many numbers <see cref="WordEvidence.States"/> has for each word, which may be none.</summary>
    public int StateWidth { get; init; }
}

/// <summary>A labelled span that survived a member's pruning.</summary>
/// <param name="Start">The first word.</param>
/// <param name="End">One past the last word.</param>
/// <param name="Chain">An index into <see cref="LabelSet.Chains"/>.</param>
/// <param name="Score">What the span adds to a tree's baseline score. Leaving a span unlabelled adds 0.</param>
/// <param name="Posterior">The probability that the span carries exactly this chain.</param>
public readonly record struct Candidate(int Start, int End, int Chain, float Score, float Posterior);

/// <summary>What a member makes of a sentence before it hears from its peers.</summary>
/// <param name="Tokens">The words with the tags that the member's trees carry.</param>
/// <param name="Candidates">Ordered by length, then start, then chain.</param>
/// <param name="Evidence">One row per word.</param>
public sealed record FirstPass(Token[] Tokens, Candidate[] Candidates, WordEvidence Evidence)
{
    /// <summary>
    /// A grammar's trees over the candidates, all of which obey the sentence's constraints. Its edges then make the baseline.
    /// Without one, any candidates that do not cross make a tree.
    /// </summary>
    public Forest? Forest { get; init; }

    /// <summary>
    /// The trees of a member that finds them without a chart, best first and within the constraints. It advises its peers
    /// through the candidates, and takes no advice.
    /// </summary>
    public IReadOnlyList<ScoredTree>? Trees { get; init; }

    /// <summary>Set if a grammar found no whole tree, so that the candidates are only its best fragments.</summary>
    public bool IsPartial { get; init; }
}
