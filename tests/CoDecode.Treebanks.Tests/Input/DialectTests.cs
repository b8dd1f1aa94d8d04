namespace CoDecode.Treebanks.Tests.Input;

[TestClass]
public sealed class DialectTests
{
    private const string Icelandic = """
        ( (META (CODE <heading>)) (ID SAMPLE,.1))
        ( (IP-MAT (NP-SBJ-1 (N-N Hund$-hundur) (D-N $urinn-hinn))
                  (VBDI-TTT beit-bíta)
                  (NP-OB1 *T*-1)
                  (NP-OB2)
                  (NP-MSR (NUM-A 0-0) (N21-A e<dash/>mail-email) (C 0))
                  (, ---)
                  (CODE {COM:dash})) (ID SAMPLE,.2))
        """;

    [TestMethod]
    public void Read_Icepahc_JoinsCliticsAndDropsLemmas()
    {
        var reading = Reading.OfText(Icelandic);

        reading.AssertGave(
            "(ROOT (IP (NP (N##Case=N## Hundurinn)) (VBDI beit) (NP (NUM##Case=A## 0) (N##Case=A## e-mail)) (, -)))");
        Assert.Contains("(dialect: icepahc)", reading.Notes);
    }

    [TestMethod]
    public void Read_IcepahcWithoutIds_IsStillDetected() =>
        Reading.OfText("( (FRAG (INTJ Já-já) (. .-.)))\n( (FRAG (INTJ Nei-nei)))")
            .AssertGave("(ROOT (FRAG (INTJ Já) (. .)))", "(ROOT (FRAG (INTJ Nei)))");

    [TestMethod]
    public void Read_HistoricalEnglish_KeepsHyphenatedWords() =>
        Reading.OfText("( (IP-MAT (NP-SBJ *pro*) (VBD came) (ADV to-day)) (ID A,1))\n( (FRAG (ADV to-morrow)) (ID A,2))")
            .AssertGave("(ROOT (IP (VBD came) (ADV to-day)))", "(ROOT (FRAG (ADV to-morrow)))");

    [TestMethod]
    public void Read_PennWordsThatResembleOtherDialects_AreKept() =>
        Reading.OfText("( (NP (JJ well-known) (NN follow-up)))\n( (META (CD 0) (SYM *)))")
            .AssertGave("(ROOT (NP (JJ well-known) (NN follow-up)))", "(ROOT (META (CD 0) (SYM *)))");

    [TestMethod]
    public void Read_Greynir_SplitsNamesAndKeepsMorphology() =>
        Reading.OfText("""
            ( (META (ID-CORPUS a.1) (URL http://example.org/a) (COMMENT ))
              (S0 (S-MAIN )
                  (NP-SUBJ (person_et_nf_kvk Anna Lind (lemma Anna Lind)))
                  (VP (so_1_þf_fh_p3_et_nt_gm les (lemma lesa) (exp_seg les)))
                  (grm \() (grm \) (lemma \))) (grm &#41;)))
            """).AssertGave(
            "(ROOT (S0 (NP (person##Case=nf|Gen=kvk|Num=et## Anna) (person##Case=nf|Gen=kvk|Num=et## Lind))"
            + " (VP (so##Case=þf|Mood=fh|Num=et|Per=p3|Tense=nt|Voice=gm## les)) (grm -LRB-) (grm -RRB-) (grm -RRB-)))");

    [TestMethod]
    public void Read_NamedDialect_OverridesDetection() =>
        Reading.OfText("( (IP-MAT (N-N Hús-hús)) (ID A,1))", new TreebankOptions { Dialect = Dialect.Penn })
            .AssertGave("(ROOT (IP (N-N Hús-hús)) (ID A,1))");

    [TestMethod]
    [DataRow("greynir_corpus_00002.gld", "is-greynir", 10)]
    [DataRow("greynir_corpus_00128.gld", "is-greynir", 10)]
    [DataRow("greynir_corpus_00409.gld", "is-greynir", 10)]
    [DataRow("craft_11319941.tree", "en-craft", 20)]
    [DataRow("GUM_news_iodine.ptb", "en-gum", 20)]
    [DataRow("icepahc_2008_ofsi.psd", "is-icepahc", 20)]
    public void Read_PublishedFile_GivesTheCleanTrees(string file, string treebank, int atLeast)
    {
        var clean = Directory.GetFiles(TestFiles.Shared($"treebanks/{treebank}"), "*.mrg").SelectMany(File.ReadLines).ToHashSet();

        var reading = Reading.Of(TestFiles.Shared($"formats/raw/{file}"), new TreebankOptions { KeepFunctionTags = true });

        Assert.IsEmpty(reading.Errors);
        Assert.IsGreaterThanOrEqualTo(atLeast, reading.Trees.Length);
        Assert.AreEqual("", string.Join('\n', reading.Trees.Where(tree => !clean.Contains(tree))));
    }

    [TestMethod]
    [DataRow("same-bom-crlf.mrg", null)]
    [DataRow("same-header-and-traces.mrg", null)]
    [DataRow("same-sgml.fid", null)]
    [DataRow("same-utf16.mrg", null)]
    [DataRow("same-latin1.mrg", "latin1")]
    public void Read_SameTreesSavedDifferently_GivesTheCleanTrees(string file, string? encoding)
    {
        var options = new TreebankOptions { Encoding = encoding is null ? null : Encodings.Find(encoding) };

        Reading.Of(TestFiles.Shared($"formats/cases/{file}"), options)
            .AssertGave(File.ReadAllLines(TestFiles.Shared("formats/cases/clean.mrg")));
    }
}
