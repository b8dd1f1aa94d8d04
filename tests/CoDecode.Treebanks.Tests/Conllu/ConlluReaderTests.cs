using System.Text;
using CoDecode.Treebanks.Conllu;

namespace CoDecode.Treebanks.Tests.Conllu;

[TestClass]
public sealed class ConlluReaderTests
{
    private const string Short = "1\tOh\t_\tINTJ\t_\t_\t0\troot\t_\t_\n\n";

    private const string Rich =
        "# sent_id = 1 \n" +
        "1-2\tZur\t_\t_\t_\t_\t_\t_\t_\t_\n" +
        "1\tZu\tzu\tADP\tAPPR\t_\t3\tcase\t3:case\t_\n" +
        "2\tder\tder\t_\tART\tCase=Dat\t3\tdet\t3:det\t_\n" +
        "2.1\t_\t_\t_\t_\t_\t_\t_\t0:root\t_\n" +
        "3\t10 000 ö\t#\t_\t_\t_\t0\troot\t_\tSpaceAfter=No\n\n";

    [TestMethod]
    public void Write_WhatWasRead_IsTheSameText() => Assert.AreEqual(Rich + Short, Rewrite(Rich + Short));

    [TestMethod]
    public void Write_FilesOfTheUniversalDependenciesTools_AreTheSameText()
    {
        var files = Directory.GetFiles(TestFiles.Shared("formats/conllu"), "*.conllu");

        Assert.IsNotEmpty(files);
        Assert.IsTrue(files.All(file => File.ReadAllText(file) == Write(ConlluReader.Read(file, new TreebankOptions()))));
    }

    [TestMethod]
    [DataRow("\n", "\r\n")]
    [DataRow("\n\n", "\n \t\n\n")]
    [DataRow("\n\n", "\n")]
    [DataRow("\n", "\t\t\n")]
    [DataRow("1\tOh", "\uFEFF1\t Oh ")]
    [DataRow("\t_\t", "\t\t")]
    public void Read_LooselySavedText_GivesTheCleanSentences(string clean, string loose) =>
        Assert.AreEqual(Rich + Short, Rewrite((Rich + Short).Replace(clean, loose, StringComparison.Ordinal).TrimEnd('\n')));

    [TestMethod]
    [DataRow("1  Oh _ INTJ _ _ 0 root _ _")]
    [DataRow("1\tOh\t_\tINTJ\t_\t_\t0\troot")]
    public void Read_SpacesOrEightColumns_GivesTheFullRow(string row) => Assert.AreEqual(Short, Rewrite(row));

    [TestMethod]
    [DataRow("2 b _ X _ _ 1 dep", 4, "expected 10 columns separated by tabs, but found 8")]
    [DataRow("3 b _ X _ _ 1 dep _ _", 4, "expected word 2")]
    [DataRow("two b _ X _ _ 1 dep _ _", 4, "the ID 'two'")]
    [DataRow("2 b _ X _ _ -1 dep _ _", 4, "the head '-1'")]
    [DataRow("2 b _ X _ _ _ dep _ _", 4, "'b' has no head")]
    [DataRow("2 b _ X _ _ 3 dep _ _", 4, "the head 3 is not between 0 and 2")]
    [DataRow("2 b _ X _ _ 1 dep _ _\n3 c _ X _ _ 4 dep _ _\n4 d _ X _ _ 3 dep _ _", 5, "the heads form a cycle")]
    [DataRow("2-3 b _ _ _ _ _ _ _ _\n2 b _ X _ _ 1 dep _ _", 4, "the range ends after the last word")]
    [DataRow("3-4 b _ _ _ _ _ _ _ _", 4, "the range 3-4 must run from the next word")]
    [DataRow("2.1 b _ _ _ _ _ _ _ _", 4, "the empty node 2.1 must follow word 2")]
    public void Read_BadSentence_IsNamedAndCostsNoOther(string rows, int line, string cause)
    {
        using var folder = new ScratchFolder();
        var path = folder.Write("a.conllu", $"{Short}{Short[..^1]}{rows.Replace(' ', '\t')}\n\n{Rich}");
        List<BadInputException> errors = [];

        Assert.AreEqual(Short + Rich, Write(ConlluReader.Read(path, new TreebankOptions { OnError = errors.Add })));
        Assert.StartsWith($"{path}: line {line}: {cause}", Assert.ContainsSingle(errors).Message);
        Assert.ThrowsExactly<BadInputException>(() => ConlluReader.Read(path, new TreebankOptions()).ToList());
    }

    [TestMethod]
    [DataRow("word")]
    [DataRow("margin")]
    [DataRow("comments")]
    [DataRow("rows")]
    public void Read_SentencePastTheLimit_IsNamedAndCostsNoOther(string excess)
    {
        const int Limit = ConlluReader.MaxCharacters;
        var rows = Enumerable.Range(2, Limit / 1000).Select(id => $"{id}\t{new string('a', 1000)}\t_\tX\t_\t_\t1\tdep\t_\t_\n");
        var middle = excess switch
        {
            "word" => $"2\t{new string('a', 2 * Limit)}\t_\tX\t_\t_\t1\tdep\t_\t_\n",
            "margin" => $"{new string(' ', Limit)}{rows.First()}{rows.ElementAt(1)}",
            "comments" => string.Concat(rows.Select(row => $"# {row}")) + rows.First(),
            _ => string.Concat(rows),
        };
        using var folder = new ScratchFolder();
        var path = folder.Write("a.conllu", $"{Short}{Short[..^1]}{middle}\n{Rich}");
        List<BadInputException> errors = [];

        Assert.AreEqual(Short + Rich, Write(ConlluReader.Read(path, new TreebankOptions { OnError = errors.Add })));
        Assert.AreEqual(
            $"{path}: line 3: the sentence and its comments have more than 4,000,000 characters",
            Assert.ContainsSingle(errors).Message);
    }

    [TestMethod]
    public void Read_SentencesAtTheLimit_AreKeptWhole()
    {
        var longest = $"#{new string('a', ConlluReader.MaxCharacters - Short.Length - 1)}\n{Short}";
        using var folder = new ScratchFolder();
        var path = folder.Write("a.conllu", longest + longest);

        Assert.AreEqual(longest + longest, Write(ConlluReader.Read(path, new TreebankOptions())));
        Assert.ThrowsExactly<BadInputException>(() => Read($"#{longest}").ToList());
    }

    [TestMethod]
    public void ReadLine_LinePastTheLimit_KeepsOnlyItsStart()
    {
        using var folder = new ScratchFolder();
        var path = folder.Write("a.conllu", $"{new string('a', 2 * ConlluReader.MaxCharacters)}\r\nnext");
        using var reader = TextInput.Open(path, null, null);

        Assert.AreEqual(ConlluReader.MaxCharacters, ConlluReader.ReadLine(reader)?.Length);
        Assert.AreEqual("next", ConlluReader.ReadLine(reader));
    }

    [TestMethod]
    public void Read_Folder_TakesTheFinishedFilesInOrder()
    {
        using var folder = new ScratchFolder();
        folder.Write("b.conll", Short);
        folder.Write("a.conllu", Rich);
        folder.Write("a.txt", "Zur 10 000 ö");
        folder.Write("not-to-release/c.conllu", Short);

        Assert.AreEqual(Rich + Short, Write(ConlluReader.Read(folder.Path, new TreebankOptions())));
        Assert.IsTrue(ConlluReader.Looks(folder.Path));
        folder.Write("a.mrg", "(ROOT (UH Oh))");
        Assert.IsFalse(ConlluReader.Looks(folder.Path));
    }

    [TestMethod]
    [DataRow("a.txt", Rich, true)]
    [DataRow("a.conllu", "1\tdamaged\n", true)]
    [DataRow("a.conllu", "# trees\n(ROOT (UH Oh))\n", false)]
    [DataRow("a.txt", "1 Oh\n(ROOT (UH Oh))\n", false)]
    public void Looks_File_GoesByItsTextBeforeItsName(string name, string text, bool expected)
    {
        using var folder = new ScratchFolder();
        File.WriteAllText(folder.PathOf(name), text, Encoding.Latin1);

        Assert.AreEqual(expected, ConlluReader.Looks(folder.PathOf(name)));
    }

    [TestMethod]
    public void With_Parse_ChangesOnlyArcsAndEmptyTags()
    {
        var sentence = Read(Rich).Single();
        Assert.AreEqual("Zu/ADP der/ART 10_000_ö/_", SentenceLine.WriteTagged(sentence.ToTree()));

        var parsed = sentence.With(DependencyTrees.Create(
            [new("Zu", "X"), new("der", "ART"), new("10 000 ö", "NUM", "Num=Yes")],
            [new(0, "root"), new(3, "det"), new(1, "obj")]));

        var expected = Rich.Replace("3\tcase", "0\troot", StringComparison.Ordinal)
            .Replace("#\t_\t_\t_\t0\troot", "#\tNUM\t_\tNum=Yes\t1\tobj", StringComparison.Ordinal);
        Assert.AreEqual(expected, ConlluWriter.Write(parsed));
    }

    [TestMethod]
    public void Read_DamagedCopies_AreRefusedOrReadAsTrees()
    {
        using var folder = new ScratchFolder();
        var path = folder.PathOf("damaged.conllu");
        var mutator = new Mutator(Encoding.UTF8.GetBytes(Rich + Short), [9], [10], [(byte)'#'], [(byte)'1'], [(byte)'-']);

        new MutationRun(typeof(BadInputException)).Check(mutator, bytes =>
        {
            File.WriteAllBytes(path, bytes);
            foreach (var sentence in ConlluReader.Read(path, new TreebankOptions()))
            {
                Assert.AreEqual(sentence.ToTree(), Read(ConlluWriter.Write(sentence)).Single().ToTree());
            }
        });
    }

    private static IEnumerable<DependencySentence> Read(string text) =>
        ConlluReader.Read(new StringReader(text), "text", new TreebankOptions());

    private static string Write(IEnumerable<DependencySentence> sentences) => string.Concat(sentences.Select(ConlluWriter.Write));

    private static string Rewrite(string text) => Write(Read(text));
}
