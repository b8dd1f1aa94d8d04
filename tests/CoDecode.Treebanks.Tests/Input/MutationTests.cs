using System.IO.Compression;
using System.Text;

namespace CoDecode.Treebanks.Tests.Input;

[TestClass]
public sealed class MutationTests
{
    private static readonly Dictionary<Dialect, string> Samples = new()
    {
        [Dialect.Penn] = """
            *x* A header *x*
            ( (S (NP-SBJ-1 (DT The) (NN##Num=sg## café)) (VP (VBD shut) (NP (-NONE- *T*-1)) (PRN (-LRB- -LRB-) (CD 1\/2)))))
            (ROOT (FRAG=2 (NP (NNP Zoë)) (. !)))
            (())
            """,
        [Dialect.Chinese] = """
            <DOC><S ID=1>
            ( (IP (NP-SBJ (-NONE- *pro*)) (VP (VV 喝) (NP-OBJ (NN 茶))) (PU 。)) )
            </S><S ID=2>
            ( (FRAG (NN 猫) (PU （) (NR 北京) (PU ）)) )
            </S></DOC>
            """,
        [Dialect.Historical] = """
            ( (CODE <P_1>))
            ( (IP-MAT (NP-SBJ *pro*) (VBD came) (ADV+P to-day) (CP-REL (WNP-1 0) (C 0) (NP *T*-1)) (. .)) (ID A,1))
            ( (FRAG (ADV (ADV21 to) (ADV22 morrow)) (CODE {TEXT:x})) (ID A,2))
            """,
        [Dialect.Icepahc] = """
            ( (META (CODE <heading>)) (ID SAMPLE,.1))
            ( (IP-MAT (NP-SBJ-1 (N-N Kött$-köttur) (D-N $urinn-hinn)) (VBDI-TTT svaf-sofa) (NP-OB1 *T*-1)
                      (NP-MSR (NUM-A 0-0) (N21-A e<dash/>mail-email) (C 0)) (, ---)) (ID SAMPLE,.2))
            """,
        [Dialect.Greynir] = """
            ( (META (ID-CORPUS a.1) (URL http://example.org/a) (COMMENT ))
              (S0 (NP-SUBJ (person_et_nf_kvk Anna Lind (lemma Anna Lind)))
                  (VP (so_1_þf_fh_p3_et_nt_gm les (lemma lesa) (exp_seg les))) (grm \() (grm \) (lemma \))) (grm &#41;)))
            """,
    };

    private static readonly string[] Syntax =
    [
        "(", ")", "()", "(X ", "(X y)", " ", "\n", "\r", "\n(", "-", "=", "$", "*", "_", "##", "|", "\\", "<", ">", "&#", ";",
        "&#99999999999;", "&#55296;", "(-NONE- *)", "(ID ", "(CODE ", "(META ", "(lemma ", "\uFEFF", "\u00A0", "\0", "🦉",
    ];

    [TestMethod]
    [DataRow(Dialect.Penn, "utf8")]
    [DataRow(Dialect.Penn, "utf16")]
    [DataRow(Dialect.Penn, "utf32")]
    [DataRow(Dialect.Chinese, "utf8")]
    [DataRow(Dialect.Chinese, "gb18030")]
    [DataRow(Dialect.Historical, "utf8")]
    [DataRow(Dialect.Icepahc, "utf8")]
    [DataRow(Dialect.Icepahc, "latin1")]
    [DataRow(Dialect.Greynir, "utf8")]
    [DataRow(Dialect.Greynir, "utf16be")]
    public void Read_DamagedText_GivesSoundTreesAndCleanErrors(Dialect dialect, string encodingName)
    {
        var encoding = Encodings.Find(encodingName)!;
        byte[] file = [.. encodingName is "utf16" or "utf32" ? encoding.Preamble : [], .. encoding.GetBytes(Samples[dialect])];
        var options = new TreebankOptions { Encoding = encodingName == "latin1" ? encoding : null };

        Check(new Mutator(file, Array.ConvertAll(Syntax, encoding.GetBytes)), options, dialect);
    }

    [TestMethod]
    public void Read_DamagedGzip_GivesSoundTreesAndCleanErrors()
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Optimal))
        {
            gzip.Write(Encoding.UTF8.GetBytes(string.Join('\n', Samples.Values)));
        }

        Check(new Mutator(packed.ToArray(), [0x1F, 0x8B, 8]), new TreebankOptions(), Dialect.Penn);
    }

    private static void Check(Mutator mutator, TreebankOptions options, Dialect dialect)
    {
        using var folder = new ScratchFolder();
        var path = folder.PathOf("damaged.mrg");
        var trees = 0;
        new MutationRun(typeof(BadInputException)) { Copies = 300 }.Check(mutator, bytes =>
        {
            File.WriteAllBytes(path, bytes);

            // With a handler nothing may be thrown, so the errors are collected: by detection, then with the dialect named.
            List<BadInputException> errors = [];
            var lenient = options with { OnError = errors.Add };
            foreach (var tree in TreebankReader.Read([folder.Path], lenient)
                .Concat(TreebankReader.Read([path], lenient with { Dialect = dialect, KeepFunctionTags = true })))
            {
                AssertSound(tree);
                trees++;
            }

            errors.ForEach(error => Assert.StartsWith(folder.Path, error.Message));
            _ = TreebankReader.Read([path], options).Count();
        });
        Assert.IsGreaterThan(0, trees);
    }

    /// <summary>What is written for a tree must be read back with as many words.</summary>
    private static void AssertSound(Tree tree)
    {
        Assert.IsTrue(tree.Tokens.All(token => token is { Word.Length: > 0, Tag.Length: > 0 }));
        Assert.IsTrue(tree.Constituents.All(span => span.Start >= 0 && span.Start < span.End && span.End <= tree.Tokens.Count));
        var text = BracketWriter.Write(tree, features: true);
        try
        {
            // Greynir has no empty elements, so there this is a tag like any other.
            Assert.HasCount(tree.Tokens.Count(token => token.Tag != "-NONE-"), TreebankReader.Parse(text).Tokens, text);
        }
        catch (BadInputException error)
        {
            Assert.Fail($"{error.Message}: {text}");
        }
    }
}
