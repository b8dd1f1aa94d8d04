using CoDecode.Cli.Parsing.Input;
using CoDecode.Decoding;
using CoDecode.Server.Pipeline;
using CoDecode.Treebanks;

namespace CoDecode.Cli.Tests;

[TestClass]
public sealed class ConstraintLinesTests
{
    [TestMethod]
    [DataRow("+0-3:NP-SBJ +4-6 -2-5\n\n")]
    [DataRow(" +0-3:NP-SBJ\t+4–6  −2-5 \r\n \r\n\r\n\r\n")]
    public void Attach_ALineForEachSentence_GivesEachItsSpans(string file)
    {
        var sentences = Attach("a b c d e f\ng\n\n", file).ToArray();

        CollectionAssert.AreEqual(new SpanConstraint[] { new(0, 3, "NP-SBJ"), new(4, 6) }, sentences[0].Required.ToArray());
        Assert.AreEqual(new SpanConstraint(2, 5), sentences[0].Forbidden.Single());
        Assert.IsEmpty(sentences[1].Required.Concat(sentences[1].Forbidden));
        Assert.AreEqual(3, sentences.Count(sentence => sentence.Refusal is null));
    }

    [TestMethod]
    [DataRow("0-2", "'0-2' is not a constraint such as")]
    [DataRow("+0-2:", "'+0-2:' is not")]
    [DataRow("+0-99999999999", "'+0-99999999999' is not")]
    [DataRow("+0-4", "the span 0-4 is empty or lies outside the sentence's 3 words")]
    [DataRow("+0-2 +1-3", "the required spans 0-2 and 1-3 cross")]
    public void Attach_ABadLine_RefusesOnlyItsSentence(string line, string reason)
    {
        var sentences = Attach("a\nb c d\ne", $"\n{line}\n+0-1").ToArray();

        Assert.AreSame(sentences[1], sentences.Single(sentence => sentence.Refusal?.Outcome == Outcome.Malformed));
        Assert.StartsWith($"spans.txt: line 2: {reason}", sentences[1].Refusal!.Message);
        Assert.HasCount(1, sentences[2].Required);
    }

    [TestMethod]
    public void Attach_TooFewLines_RefusesTheSentencesWithoutOne()
    {
        var sentences = Attach("a\nb\n", "+0-1\n").ToArray();

        Assert.IsNull(sentences[0].Refusal);
        Assert.StartsWith("spans.txt: line 2 is missing", sentences[1].Refusal!.Message);
    }

    [TestMethod]
    public void Attach_TooManyLines_FailsAfterTheLastSentence()
    {
        var given = new List<SentenceInput>();

        var error = Assert.ThrowsExactly<BadInputException>(() => given.AddRange(Attach("a\nb\n", "\n\n\n+0-1\n")));

        Assert.AreEqual(("spans.txt: line 4: the input has no sentence 4, only 2", 2), (error.Message, given.Count));
    }

    private static IEnumerable<SentenceInput> Attach(string input, string constraints) => ConstraintLines.Attach(
        LineSentences.Read(new StringReader(input), tagged: false, new("", [])), new StringReader(constraints), "spans.txt");
}
