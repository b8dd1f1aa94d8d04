using CoDecode.Decoding;
using CoDecode.Members;
using CoDecode.Server.Pipeline;
using CoDecode.Treebanks;

namespace CoDecode.Cli.Adapting;

/// <summary>What two parsers made of a sentence: a shared tree, a failure, or neither if they disagree.</summary>
internal sealed record Verdict(Tree? Agreed, SentenceResult? Failure);

/// <summary>Two different models of one standard.</summary>
internal sealed class ParserPair
{
    private const int Probes = 10;
    private const int ProbeWords = 20;

    private readonly bool _keepFunctionTags;

    /// <exception cref="BadInputException">They are one model, or of two standards.</exception>
    public ParserPair(string firstPath, string secondPath, TrainingOptions options)
    {
        (First, Second) = (new LoneParser(firstPath, options.Threads), new LoneParser(secondPath, options.Threads));
        _keepFunctionTags = options.KeepFunctionTags;
        if (First.Info.Fingerprint == Second.Info.Fingerprint)
        {
            throw SameModel();
        }

        if (Standards.FindDifference(First.Info, Second.Info) is { } difference)
        {
            throw new BadInputException($"{firstPath} and {secondPath} follow different standards: {difference}.");
        }
    }

    public LoneParser First { get; }

    public LoneParser Second { get; }

    /// <exception cref="BadInputException">The models' trees could not be mixed with these, or the models are one.</exception>
    public void CheckAgainst(IReadOnlyList<Tree> treebank, string name)
    {
        Tree[] trees = [.. treebank.Select(AsLearned)];
        Sentence[] sentences = [.. trees.Select(tree => new Sentence([.. tree.Tokens.Select(token => token.Word)]))];
        if (AnswerAlike(sentences))
        {
            throw SameModel();
        }

        foreach (var parser in new[] { First, Second })
        {
            if (Standards.FindDifference(parser.Info, trees, _keepFunctionTags) is { } difference)
            {
                throw new BadInputException($"{parser.Path} and {name} follow different standards: {difference}.");
            }

            // Two standards may share their labels, and then only the training sentences give a sign.
            if (parser.Info.Sketch.Count > 0 && TrainingSketch.ShareSeen(parser.Info.Sketch, sentences) == 0)
            {
                Terminal.Note($"warning: {parser.Path} seems not to be trained on {name}; make sure that they share a standard.");
            }
        }
    }

    public IEnumerable<Verdict> Compare(IReadOnlyList<SentenceInput> sentences) =>
        First.Parse(sentences).Zip(Second.Parse(sentences), (one, other) =>
            one.Outcome != Outcome.Ok ? new Verdict(null, one)
            : other.Outcome != Outcome.Ok ? new Verdict(null, other)
            : new Verdict(Shared(one.Members[0].Trees[0], other.Members[0].Trees[0]), null));

    private BadInputException SameModel() => new(
        $"{First.Path} and {Second.Path} are the same model, so they would agree on every mistake. "
        + "Train a second with another --kind or --seed.");

    /// <summary>
    /// One training run repeated under another name has another fingerprint. It gives itself away by the very same trees and
    /// scores, even for sentences read backwards.
    /// </summary>
    private bool AnswerAlike(IEnumerable<Sentence> sentences)
    {
        SentenceInput[] probes =
        [
            .. sentences.OrderByDescending(sentence => sentence.Words.Count).Take(Probes)
                .Select(sentence => new SentenceInput("", [.. sentence.Words.Take(ProbeWords).Reverse()])),
        ];
        var (one, other) = (Answers(First), Answers(Second));
        return one.Length > 0 && one.SequenceEqual(other);

        (Tree, float)[] Answers(LoneParser parser) =>
        [
            .. parser.Parse(probes).Where(result => result.Outcome == Outcome.Ok)
                .Select(result => result.Members[0].Trees[0]).Select(best => (best.Tree, best.Score)),
        ];
    }

    /// <summary>Not every kind predicts morphology, so that is left to the first parser.</summary>
    private Tree? Shared(ScoredTree first, ScoredTree second)
    {
        var (one, other) = (AsLearned(first.Tree), AsLearned(second.Tree));
        return !first.IsPartial && !second.IsPartial && one == other with { Tokens = one.Tokens }
            && one.Tokens.Select(token => token.Tag).SequenceEqual(other.Tokens.Select(token => token.Tag))
            ? one
            : null;
    }

    private Tree AsLearned(Tree tree) => _keepFunctionTags || tree.Arcs is not null ? tree : FunctionTags.Cut(tree);
}
