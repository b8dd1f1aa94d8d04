using System.Text.Json;
using System.Text.Json.Serialization;

namespace CoDecode.Treebanks.Tests.Input;

[TestClass]
public sealed partial class TokenizerTests
{
    private static readonly TokenizerStyle Penn = Learn(
        "The well-known firm did n't say `` no '' .",
        "The rest is 5 % of the and/or total .",
        "It 's on Jan. 5 and it is late .");

    private static readonly TokenizerStyle Splitting = Learn(
        "the wild - type and knock - out mice", "the anti-rabbit and anti-goat mg / ml", "the a - b c - d e - f");

    private static readonly TokenizerStyle Icelandic = Learn(
        "Hann kom 17. júní með 5,5% af því skv. lögum .", "Hún sá Norður-Kóreu og hann og hún fóru .");

    [TestMethod]
    [DataRow("Dr. Lee didn't notice. We paid $3.50 (cash).", "Dr. Lee did n't notice .|We paid $ 3.50 ( cash ) .")]
    [DataRow("\"Why?\" she asked. \"I can’t.\" Fine!", "`` Why ? '' she asked .|`` I ca n't . ''|Fine !")]
    [DataRow("J. Smith left the U.S. The U.S. Navy stayed.", "J. Smith left the U.S.|The U.S. Navy stayed .")]
    [DataRow("Take vitamin C. It helps.", "Take vitamin C .|It helps .")]
    [DataRow("A title\r\n \r\nOne\nline", "A title|One line")]
    [DataRow("We cannot, on Jan. 5 at 9:30, pay 1,000.", "We can not , on Jan. 5 at 9:30 , pay 1,000 .")]
    [DataRow("See https://example.org/a-b?c=1, or a.b@example.org.", "See https://example.org/a-b?c=1 , or a.b@example.org .")]
    [DataRow("Well... maybe -- a well-known and/or 5% :-)", "Well ... maybe -- a well-known and/or 5 % :-)")]
    [DataRow("hello there. how are you", "hello there .|how are you")]
    [DataRow("下雨了。好！", "下雨了 。|好 ！")]
    [DataRow(" \n", "")]
    public void Split_PennStyle_FollowsTheTreebank(string text, string expected) => Assert.AreEqual(expected, Show(Penn, text));

    [TestMethod]
    public void Split_StyleThatSplitsHyphens_KeepsBoundPrefixes() => Assert.AreEqual(
        "Anti-mouse blots , dose - response \" g / l \"", Show(Splitting, "Anti-mouse blots, dose-response \"g/l\""));

    [TestMethod]
    public void Split_IcelandicStyle_KeepsOrdinalsAndAbbreviations() => Assert.AreEqual(
        "Skv. mennta- og m.a. 3. maí 2018 .|Hann fékk „ 9,5% “ .",
        Show(Icelandic, "Skv. mennta- og m.a. 3. maí 2018. Hann fékk „9,5%“."));

    [TestMethod]
    public void Tokenize_AstralCharacters_CountsCodePoints() => CollectionAssert.AreEqual(
        new TextToken[] { new("🦉", 1, 2), new("Hoo", 4, 7), new(".", 7, 8), new("Hoo", 9, 12) },
        new Tokenizer(Penn).Tokenize(" 🦉\r\nHoo. Hoo").ToArray());

    [TestMethod]
    public void Split_RandomText_CoversEveryCharacterOnceAndInOrder()
    {
        string[] parts = [.. "a B 7 . . ' \" - / , ? ( ) @ % n't www. 🦉 𝐀 \u0301 。 \n".Split(' '), " ", " "];
        var random = new Random(1);
        foreach (var style in new[] { Penn with { PennQuotes = false }, Splitting, Icelandic })
        {
            var tokenizer = new Tokenizer(style);
            for (var round = 0; round < 2000; round++)
            {
                var text = string.Concat(random.GetItems(parts, 12));
                var runes = text.EnumerateRunes().ToArray();

                var tokens = tokenizer.Split(text).SelectMany(sentence => sentence).ToList();

                Assert.AreEqual(string.Concat(text.Split(' ', '\n')), string.Concat(tokens.Select(token => token.Word)));
                Assert.IsTrue(tokens.All(token => token.Word == string.Concat(runes[token.Start..token.End])), text);
            }
        }
    }

    [TestMethod]
    public void Style_StoredAsJson_ComesBackEqual()
    {
        var json = JsonSerializer.Serialize(Penn, StyleJson.Default.TokenizerStyle);

        Assert.AreEqual(Penn, JsonSerializer.Deserialize(json, StyleJson.Default.TokenizerStyle));
        Assert.AreEqual(new TokenizerStyle(), JsonSerializer.Deserialize("{}", StyleJson.Default.TokenizerStyle));
    }

    [TestMethod]
    [DataRow("en-craft", 0.93)]
    [DataRow("en-gum", 0.96)]
    public void Tokenize_TreebanksOwnText_GivesItsWordsForMostSentences(string treebank, double share)
    {
        var trees = TreebankReader.Read([TestFiles.Shared($"treebanks/{treebank}/train.mrg")], new TreebankOptions());
        var tokenizer = new Tokenizer(TokenizerStyle.Learn(trees));
        var sentences = File.ReadAllText(TestFiles.Shared($"treebanks/{treebank}/dev.conllu")).TrimEnd().Split("\n\n");

        var right = sentences.Select(sentence => sentence.Split('\n')).Count(lines =>
        {
            var text = lines.First(line => line.StartsWith("# text = ", StringComparison.Ordinal))["# text = ".Length..];
            var words = lines.Select(line => line.Split('\t')).Where(row => row[0].All(char.IsDigit)).Select(row => row[1]);
            return tokenizer.Tokenize(text).Select(token => token.Word).SequenceEqual(words);
        });

        Assert.IsGreaterThan(share, (double)right / sentences.Length);
    }

    private static TokenizerStyle Learn(params string[] sentences) => TokenizerStyle.Learn(
        sentences.Select(sentence => new Tree([.. sentence.Split(' ').Select(word => new Token(word, "X"))], [])));

    private static string Show(TokenizerStyle style, string text) =>
        string.Join('|', new Tokenizer(style).Split(text).Select(sentence => string.Join(' ', sentence.Select(t => t.Word))));

    [JsonSerializable(typeof(TokenizerStyle))]
    private sealed partial class StyleJson : JsonSerializerContext;
}
