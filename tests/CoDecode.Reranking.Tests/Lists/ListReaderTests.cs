using System.Text;
using CoDecode.Reranking.Fusion;
using CoDecode.Reranking.Lists;
using CoDecode.Treebanks;

namespace CoDecode.Reranking.Tests.Lists;

[TestClass]
public sealed class ListReaderTests
{
    private const string A = "(A (t a) (t b))";
    private const string B = "(B (t a) (t b))";
    private const string Berkeley = $"-2\t( {A} )\n-1.5E0\t( {B} )\n\n\n(())\n\n-Infinity\t(())\n\n-3\t( {A} )\n\n";
    private const string Bllip =
        $"2\t1\n-2\n(S1 {A})\n-4\n(S1 {B})\n\n1\t2\n-679.522\n(S1 {A})\n\n0\t3\n\n1\tlast\n-1\n(S1 {B})\n\n";

    private const string Stanford =
        $"(())\n(ROOT {A})\n# Parse 1 with score -2\n(ROOT {A})\n# Parse 2 with score -3\n(ROOT\n  {B})\n\n(())\n(ROOT {B})\n";

    private const string Json = $$"""
        {"status":"ok","members":[{"trees":[{"nodes":[{"confidence":1},{"confidence":0.25}],"score":-2,"brackets":"{{A}}"}]}]}

        """;

    [TestMethod]
    [DataRow(Berkeley, ListFormat.Berkeley, "A-2.00 B-1.50||||A-3.00")]
    [DataRow($"\n(())\n-1 ( {A} )\nNaN\t( {B} )", ListFormat.Berkeley, "||A-1.00 B-Infinity")]
    [DataRow($"( {A} )\n( {B} )\n\n( {B} )\n\n", ListFormat.Berkeley, "A0.00 B0.00|B0.00")]
    [DataRow("-Infinity\t(ROOT (NOPARSE (XX a)))\n\n\n", ListFormat.Berkeley, "|")]
    [DataRow(Bllip, ListFormat.Bllip, "A-1.39 B-2.77|||B-0.69")]
    [DataRow($"2 1\n3 -40\n(S1 {A})\n-0.5 -30\n(S1 {B})\n1 2\n-7 -679.522\n(S1 {A})\n", ListFormat.Bllip, "A3.00 B-0.50|")]
    [DataRow(Stanford, ListFormat.Stanford, "|A-2.00 B-3.00||B0.00")]
    [DataRow($"# Parse 1 with score -2\n{A}\n# Parse 1 with score -3\n{B}\n", ListFormat.Stanford, "A-2.00|B-3.00")]
    [DataRow($"(ROOT {A})\n\n(())\n(TOP {B})\n", ListFormat.Trees, "A0.00|||B0.00")]
    [DataRow($"(ROOT\n  {A}\n)\n\n(ROOT\n\t{B})\n\n", ListFormat.Trees, "A0.00|B0.00")]
    [DataRow(Json + Json, ListFormat.Json, "A-2.00|A-2.00")]
    public void Read_EachLayout_KeepsEverySentenceInItsPlace(string text, ListFormat format, string expected)
    {
        Assert.AreEqual(expected, Show(Read(text, format)));
        Assert.AreEqual(expected, Show(Read(text)));
        Assert.IsTrue(Read(text).TrueForAll(entry => entry.Fault is null));
    }

    [TestMethod]
    public void Read_BllipWithALogBase_UsesItAndKeepsTheWordsOfAFailure()
    {
        var entries = ListReader.Read(new StringReader(Bllip), "f", logBase: Math.E).ToList();
        Assert.AreEqual("A-2.00 B-4.00|||B-1.00", Show(entries));
        Assert.AreEqual((7, "a b"), (entries[1].Line, string.Join(' ', entries[1].Words)));
    }

    [TestMethod]
    [DataRow($"-1\t{A}\n-2\t(B (t a)\n\n-3\t{B}\n", "A-1.00|B-3.00", "line 2: the tree that starts here is not closed")]
    [DataRow($"-1\t{A}\n-2,5\t{B}\n\n-3\t{B}\n", "A-1.00|B-3.00", "line 2: expected a score")]
    [DataRow($"-1\t{A}\n-2\t(B (t c))\n\n-3\t{B}\n", "A-1.00|B-3.00", "line 2: this tree has other words")]
    [DataRow($"2\t1\n-1\n{A}\n1\t2\n-2\n{B}\n", "A-0.69|B-1.39", "line 1: the header announces 2 trees, but the list has 1")]
    [DataRow($"1\t1\n-1\n{A}\n-2\n{B}\n\n0\t2\n", "A-0.69 B-1.39|", "line 1: the header announces 1 trees, but the list has 2")]
    [DataRow($"2\t1\n-1\n-2\n{B}\n\n0\t2\n", "B-1.39|", "line 2: no tree follows")]
    [DataRow($"{A}\n# Parse 1 with score x\n{A}\n{B}\n", "|B0.00", "line 2: expected a line such as")]
    [DataRow($"(A (t a)\n{B}\n", "|B0.00", "line 1: the tree that starts here is not closed")]
    [DataRow("{\"members\":\n" + Json, "|A-2.00", "line 1: this line is not complete JSON")]
    [DataRow("{\"members\":[{},{}]}\n" + Json, "|A-2.00", "line 1: here are several members")]
    public void Read_AMalformedRecord_CostsNoOther(string text, string expected, string fault)
    {
        var entries = Read(text);
        Assert.AreEqual(expected, Show(entries));
        Assert.StartsWith($"f: {fault}", entries[0].Fault?.Message);
        Assert.IsNull(entries[1].Fault);
    }

    [TestMethod]
    [DataRow("Dogs bark.\n", null, "expected n-best lists or trees")]
    [DataRow($"craft\t-1\t{A}\n", null, "parse --member NAME")]
    [DataRow(Bllip, ListFormat.Berkeley, "looks like '--from bllip'")]
    [DataRow(Stanford, ListFormat.Trees, "use '--from stanford'")]
    public void Read_AnotherFormat_IsRefused(string text, ListFormat? format, string fault) =>
        Assert.Contains(fault, Assert.ThrowsExactly<BadInputException>(() => Read(text, format)).Message);

    [TestMethod]
    [DataRow("-1\t(", "(t a)", ")", ListReader.MaxWords, "words")]
    [DataRow("", "-1\t(t a)\n", "", ListReader.MaxTrees, "trees")]
    public void Read_PastALimit_FaultsTheSentence(string start, string unit, string end, int limit, string noun)
    {
        ListEntry Entry(int count) => Read(start + string.Concat(Enumerable.Repeat(unit, count)) + end).Single();
        Assert.IsNull(Entry(limit).Fault);
        Assert.EndsWith($"at most {limit} {noun}", Entry(limit + 1).Fault?.Message);
    }

    [TestMethod]
    public void Read_AnOverlongChain_FaultsTheSentence()
    {
        static ListEntry Entry(int depth) => Read($"{string.Concat(Enumerable.Repeat("(A ", depth))}(t a){new(')', depth)}")[0];
        Assert.IsNull(Entry(ListReader.MaxChain).Fault);
        Assert.IsNotNull(Entry(ListReader.MaxChain + 1).Fault);
    }

    [TestMethod]
    [DataRow(Berkeley)]
    [DataRow(Bllip)]
    [DataRow(Stanford)]
    [DataRow(Json + Json)]
    public void Read_ALongFile_YieldsBeforeItsEnd(string text)
    {
        var reader = new StringReader(text + text);
        Assert.IsNotNull(ListReader.Read(reader, "f").First());
        Assert.IsGreaterThanOrEqualTo(text.Length, reader.ReadToEnd().Length);
    }

    [TestMethod]
    [DataRow(Berkeley)]
    [DataRow(Bllip)]
    [DataRow(Stanford)]
    [DataRow(Json + Json)]
    public void Read_DamagedCopies_GiveFaultsOrListsThatFuse(string text) =>
        new MutationRun(typeof(BadInputException)).Check(new Mutator(Encoding.UTF8.GetBytes(text)), bytes =>
        {
            var entries = Read(Encoding.UTF8.GetString(bytes));
            foreach (var entry in entries.Where(entry => entry.Trees.Count > 0))
            {
                Assert.HasCount(entry.Words.Count, Fuser.Fuse(entry.Trees, new FusionOptions()).Tree.Tokens);
            }

            if (entries.Find(entry => entry.Fault is not null)?.Fault is { } fault)
            {
                throw fault;
            }
        });

    [TestMethod]
    public void Write_ListsWithFailures_ReadBack()
    {
        var text = new StringWriter();
        Read(Berkeley).ForEach(entry => ListWriter.Write(entry.Trees, text));
        Assert.AreEqual(Show(Read(Berkeley)), Show(Read(text.ToString())));
    }

    private static List<ListEntry> Read(string text, ListFormat? format = null) =>
        [.. ListReader.Read(new StringReader(text), "f", format)];

    private static string Show(List<ListEntry> entries) => string.Join('|', entries.Select(entry =>
        string.Join(' ', entry.Trees.Select(scored => $"{scored.Tree.Constituents[0].Label}{scored.Score:F2}"))));
}
