using CoDecode.Decoding;
using CoDecode.Treebanks;

namespace CoDecode.Members.Tests;

/// <summary>The span member prunes nearly every span, so it must hear of the constraints before it does.</summary>
[TestClass]
public sealed class SpanConstraintTests
{
    private static readonly Tree Gold = Samples.Deep[0];
    private static readonly Sentence Plain = Batches.SentencesOf([Gold])[0] with { KBest = 3 };

    [TestMethod]
    public void Parse_AnySpanRequiredWithAnyLabel_IsInEveryTree()
    {
        string?[] labels = [null, .. Samples.DeepModel.Member.Info.Labels.Names];
        Sentence[] batch =
        [
            .. from end in Enumerable.Range(1, Plain.Words.Count)
               from start in Enumerable.Range(0, end)
               from label in labels
               select Plain with { Required = [new(start, end, label)] },
        ];

        foreach (var (sentence, parse) in batch.Zip(Parse(batch)))
        {
            var span = sentence.Required[0];
            Assert.IsNotEmpty(parse.Trees, $"{span}");
            Assert.IsTrue(parse.Trees.All(tree => Has(tree, span)), $"{span}");
        }
    }

    [TestMethod]
    public void Parse_SurestSpansForbidden_AreInNoTree()
    {
        SpanConstraint[] labelled =
            [.. Gold.Constituents.Select(phrase => new SpanConstraint(phrase.Start, phrase.End, phrase.Label))];
        SpanConstraint[] bare = [.. labelled.Select(span => span with { Label = null })];
        Sentence[] batch =
        [
            Plain with { Forbidden = labelled }, Plain with { Forbidden = bare },
            Plain with { Forbidden = labelled, Required = bare },
            .. labelled.Concat(bare).Select(span => Plain with { Forbidden = [span] }),
        ];

        Assert.IsTrue(labelled.All(span => Has(Parse(Plain)[0].Trees[0], span)));
        foreach (var (sentence, parse) in batch.Zip(Parse(batch)))
        {
            Assert.IsNotEmpty(parse.Trees);
            Assert.IsTrue(parse.Trees.All(tree =>
                sentence.Required.All(span => Has(tree, span)) && !sentence.Forbidden.Any(span => Has(tree, span))));
        }
    }

    [TestMethod]
    public void Parse_LongSentenceWithEveryPrefixRequired_HasThemAllWithConfidence()
    {
        string[] words = [.. Samples.Deep.SelectMany(tree => tree.Tokens).Take(150).Select(token => token.Word)];
        SpanConstraint[] prefixes = [.. Enumerable.Range(1, words.Length).Select(end => new SpanConstraint(0, end, "PP"))];

        var tree = Parse(new Sentence(words) { Required = prefixes })[0].Trees.Single();

        Assert.IsTrue(prefixes.All(span => Has(tree, span)));
        Assert.IsGreaterThan(0.95f, tree.Confidences[tree.Tree.Constituents.ToList().IndexOf(new Constituent("PP", 0, 75))]);
    }

    [TestMethod]
    public void Parse_LabelOfAnotherStandardOrLabelsThatNoChainHas_IsIgnoredOrLeavesNoTree()
    {
        var parses = Parse(
            Plain, Plain with { Required = [new(1, 3, "SUBJ")] }, Plain with { Required = [new(0, 2, "PP"), new(0, 2, "ADVP")] });

        Assert.AreEqual((parses[0].Trees[0].Tree, parses[0].Trees[0].Score), (parses[1].Trees[0].Tree, parses[1].Trees[0].Score));
        Assert.IsEmpty(parses[2].Trees);
    }

    private static MemberParse[] Parse(params Sentence[] batch) =>
        new MemberDecoder(Samples.DeepModel.Member, [], new ConsensusOptions()).DecodeAlone(batch);

    private static bool Has(ScoredTree tree, SpanConstraint span) => tree.Tree.Constituents.Any(phrase =>
        (phrase.Start, phrase.End, phrase.Label) == (span.Start, span.End, span.Label ?? phrase.Label));
}
