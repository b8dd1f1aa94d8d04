using System.Globalization;
using System.Text;
using CoDecode.Decoding;
using CoDecode.Dependencies.Simplification;
using CoDecode.Members.Storage;
using CoDecode.Treebanks;

namespace CoDecode.Dependencies.Tests.Simplification;

[TestClass]
public sealed class SimplifierTests
{
    /// <summary>The expression's top is "lot", but "of" takes the dependent.</summary>
    private static readonly Tree Cats = TreeOf("Cats/N/2/subj eat/V/0/root a/D/4/det lot/N/2/obj of/P/4/prep fish/N/5/pobj");

    [TestMethod]
    [DataRow("on Friday in Rome", "on Monday in Paris")]
    [DataRow("Green GREEN green rome", "Red Red red rome")]
    [DataRow("in New York", "in Paris")]
    [DataRow("a b c d e", "a b_c_d e")]
    [DataRow("A b a b c", "A_b a_b c")]
    [DataRow("x x x", "x_x x")]
    public void Simplify_Sentence_ReplacesWordsAndLongestExpressions(string words, string expected)
    {
        var simplifier = Load(
            "Monday Friday\nParis Rome New_York\nred green",
            "New York | 2:nn 0\na b | 0 1:f\nb c d | 0 1:f 1:f\nx x | 0 1:f");

        Assert.AreEqual(expected, string.Join(' ', simplifier.Simplify(new Sentence(words.Split(' '))).Sentence.Words));
    }

    [TestMethod]
    [DataRow("a lot of")]
    [DataRow("a lot of | | 3")]
    [DataRow("a lot of | 2:det 0 2:prep | 3")]
    public void Restore_TheSimplifiedGoldTree_GivesTheGoldTree(string expression)
    {
        var simplifier = Stored(Load("meat fish", expression).Learn([Cats]));

        var simple = simplifier.Simplify(Cats);

        Assert.AreEqual(TreeOf("Cats/N/2/subj eat/V/0/root a_lot_of/N/2/obj meat/N/3/pobj"), simple);
        Assert.AreEqual(Cats, simplifier.Simplify(SentenceOf(Cats)).Restore(simple));
    }

    [TestMethod]
    public void Learn_SeveralAnalyses_TakesTheCommonestUnlessOneIsListed()
    {
        var (rare, common) = (TreeOf("ad/X/2/mod hoc/X/0/root"), TreeOf("ad/A/0/root hoc/B/1/fixed"));
        Tree Restored(string list) =>
            Load("", list).Learn([rare, common, common]).Simplify(SentenceOf(common)).Restore(TreeOf("ad_hoc/A/0/root"));

        Assert.AreEqual(common, Restored("ad hoc"));
        Assert.AreEqual(new Arc(2, "flat:foreign"), Restored("ad hoc | 2:flat:foreign 0").Arcs![0]);
    }

    [TestMethod]
    public void Learn_WordsThatNeverHangTogether_SaysSoAndKeepsThemApart()
    {
        List<string> notes = [];

        var simplifier = Load("", "eat a").Learn([Cats], notes.Add);

        Assert.Contains("'eat a'", notes.Single());
        Assert.HasCount(6, simplifier.Simplify(SentenceOf(Cats)).Sentence.Words);
        Assert.AreEqual(Cats, Load("", "eat a | 0 1:f").Learn([Cats]).Simplify(Cats));
    }

    [TestMethod]
    public void Restore_GivenTags_KeepsThem()
    {
        var sentence = SentenceOf(Cats) with { Tags = ["1", "2", "3", "4", "5", "6"], Features = ["", "", "A=b", "C=d", "", ""] };

        var simplified = Load("", "a lot of").Learn([Cats]).Simplify(sentence);
        var tree = simplified.Restore(RandomParse(simplified.Sentence, new Random(1)));

        Assert.AreEqual("1 2 4 6", string.Join(' ', simplified.Sentence.Tags!));
        CollectionAssert.AreEqual(sentence.Tags.ToArray(), tree.Tokens.Select(token => token.Tag).ToArray());
        CollectionAssert.AreEqual(sentence.Features.ToArray(), tree.Tokens.Select(token => token.Features).ToArray());
    }

    [TestMethod]
    public void Restore_AnyParse_HasOneRootTheUsersWordsAndTheSameStandingWithAConstraint()
    {
        var simplifier = Load("a c", "a b | 0 1:f | 2\nb c a | 3:f 1:g 0 | 1\nc c | 2:f 0");
        var random = new Random(1);
        var (collapsed, obeyed) = (0, 0);
        for (var trial = 0; trial < 3000; trial++)
        {
            var words = random.GetItems<string>(["a", "b", "c"], random.Next(1, 9));
            var start = random.Next(words.Length);
            var span = new SpanConstraint(start, random.Next(start, words.Length) + 1);
            var simplified = simplifier.Simplify(
                trial % 2 == 0 ? new Sentence(words) { Required = [span] } : new Sentence(words) { Forbidden = [span] });
            var moved = simplified.Sentence.Required.Concat(simplified.Sentence.Forbidden).Single();
            var parse = RandomParse(simplified.Sentence, random);

            var tree = simplified.Restore(parse);

            CollectionAssert.AreEqual(words, tree.Tokens.Select(token => token.Word).ToArray());
            Assert.AreEqual(1, tree.Arcs!.Count(arc => arc.Head == 0));
            Assert.AreEqual((span.Start, span.End), (simplified.Boundary(moved.Start), simplified.Boundary(moved.End)));
            Assert.AreEqual(Has(parse, moved), Has(tree, span));
            collapsed += parse.Tokens.Count < words.Length ? 1 : 0;
            obeyed += Has(tree, span) ? 1 : 0;
        }

        Assert.IsGreaterThan(500, Math.Min(collapsed, obeyed));

        static bool Has(Tree tree, SpanConstraint span) => tree.Constituents.Any(c => (c.Start, c.End) == (span.Start, span.End));
    }

    [TestMethod]
    public void Load_ListSavedByAWindowsEditor_ReadsAsACleanOne()
    {
        using var folder = new ScratchFolder();
        File.WriteAllText(folder.PathOf("groups"), "# days\r\n\r\n mánudag\tföstudag \r\nmánudag föstudag", Encoding.Unicode);

        var simplifier = Simplifier.Load(folder.PathOf("groups"), null, null);

        CollectionAssert.AreEqual(Bytes(Load("mánudag föstudag\n", "")), Bytes(simplifier));
    }

    [TestMethod]
    [DataRow("a b\nalone", "", "groups: line 2: a group needs")]
    [DataRow("a b\n\nc b", "", "groups: line 3: 'b' is already in the group on line 1")]
    [DataRow("", "# note\nalone", "expressions: line 2: an expression needs at least two")]
    [DataRow("", "a b | 0", "line 1: there are 2 words but 1 heads")]
    [DataRow("", "a b | 0 0", "line 1: exactly one word")]
    [DataRow("", "a b c | 0 3:f 2:f", "line 1: the heads form a cycle")]
    [DataRow("", "a b | 0 3:f", "line 1: the head 3 is not between")]
    [DataRow("", "a b | 0 1", "line 1: '1' is neither 0 nor")]
    [DataRow("", "a b | 0:root 1:f", "line 1: the sentence decides")]
    [DataRow("", "a b | | 3", "line 1: there is no word 3")]
    [DataRow("", "a b | | b", "line 1: only the number")]
    [DataRow("", "a b|0 1:f", "line 1: a '|' needs a space")]
    [DataRow("", "a b\na b | 0 1:f", "line 2: 'a b' has another analysis on line 1")]
    public void Load_MalformedList_NamesFileLineAndCause(string groups, string expressions, string expected) =>
        Assert.Contains(expected, Assert.ThrowsExactly<BadInputException>(() => Load(groups, expressions)).Message);

    [TestMethod]
    public void Read_AHostBeyondTheExpression_IsRefused()
    {
        var bytes = Bytes(Load("", "a b | 0 1:f | 2"));
        bytes[^4] = 2;

        Assert.ThrowsExactly<InvalidDataException>(() => Simplifier.Read(new PayloadReader(bytes)));
    }

    private static Simplifier Load(string groups, string expressions)
    {
        using var folder = new ScratchFolder();
        return Simplifier.Load(folder.Write("groups", groups), folder.Write("expressions", expressions), null);
    }

    private static byte[] Bytes(Simplifier simplifier)
    {
        using var stream = new MemoryStream();
        simplifier.Write(new PayloadWriter(stream));
        return stream.ToArray();
    }

    private static Simplifier Stored(Simplifier simplifier) => Simplifier.Read(new PayloadReader(Bytes(simplifier)));

    private static Sentence SentenceOf(Tree tree) => new([.. tree.Tokens.Select(token => token.Word)]);

    private static Tree TreeOf(string text)
    {
        var rows = Array.ConvertAll(text.Split(' '), row => row.Split('/'));
        return DependencyTrees.Create(
            [.. rows.Select(row => new Token(row[0], row[1]))],
            [.. rows.Select(row => new Arc(int.Parse(row[2], CultureInfo.InvariantCulture), row[3]))]);
    }

    private static Tree RandomParse(Sentence sentence, Random random)
    {
        int[] order = [.. Enumerable.Range(0, sentence.Words.Count)];
        random.Shuffle(order);
        var arcs = new Arc[order.Length];
        foreach (var (rank, word) in order.Index())
        {
            arcs[word] = rank == 0 ? new Arc(0, "root") : new Arc(order[random.Next(rank)] + 1, "dep");
        }

        return DependencyTrees.Create(
            [.. sentence.Words.Select((word, i) => new Token(word, sentence.Tags?[i] ?? "X", sentence.Features?[i] ?? ""))],
            arcs);
    }
}
