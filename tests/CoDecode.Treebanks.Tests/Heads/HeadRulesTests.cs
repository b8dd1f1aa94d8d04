using CoDecode.Treebanks.Heads;

namespace CoDecode.Treebanks.Tests.Heads;

[TestClass]
public sealed class HeadRulesTests
{
    [TestMethod]
    [DataRow("penn", "(S (NP-SBJ (DT the) (NN cat)) (VP (VBD ate) (NP (NN fish)) (NP-TMP (NN today))) (. .))", "ate: cat fish")]
    [DataRow("penn", "(NP (NNS cats) (, ,) (NNS dogs) (CC and) (NNS mice))", "cats: ")]
    [DataRow("penn", "(VP (VP (VB eat)) (CC and) (VP (MD may) (VP (VB go))))", "eat: go")]
    [DataRow("chinese", "(IP (NP-SBJ (NN 猫)) (VP (ADVP (AD 也)) (VP (VV 吃) (NP-OBJ (NN 鱼)))) (PU 。))", "吃: 猫 鱼")]
    [DataRow("greynir", "(S0 (S-MAIN (IP (NP-SUBJ (pfn Hún)) (VP (VP (so les)) (NP-OBJ (lo nýja) (no bók))))))", "les: Hún bók")]
    [DataRow("icepahc", "(IP-MAT (VBN Lesið) (HVPI hefur) (NP-SBJ (PRO hún)) (NP-OB1 (N bók)) (. .))", "hefur: hún bók")]
    public void Choose_KnownStandard_FindsItsHeadsAndComplements(string name, string brackets, string expected)
    {
        var tree = TreebankReader.Parse(brackets);
        var notes = new List<string>();

        var headed = HeadRules.Choose([tree], notes.Add).Analyse(tree);

        var complements = headed.Phrases.SelectMany(phrase => phrase.Children).Where(child => child.IsComplement)
            .Select(child => tree.Tokens[headed.HeadWordOf(child)].Word);
        Assert.AreEqual(expected, $"{tree.Tokens[headed.Phrases[0].HeadWord].Word}: {string.Join(' ', complements)}");
        Assert.Contains($"'{name}'", notes.Single());
    }

    [TestMethod]
    [DataRow("head X left B A", 1)]
    [DataRow("head X left B|A", 0)]
    [DataRow("head X right B", 2)]
    [DataRow("head X left *-F", 2)]
    [DataRow("head Y right B\r\nhead X left Z\r\nhead * left C*", 3)]
    [DataRow(@"head X left \#\|\*", 4)]
    [DataRow("punctuation A\nhead X left A", 1)]
    public void Analyse_OwnRules_SearchByPriorityAndSide(string rules, int head)
    {
        var tree = TreebankReader.Parse("(X (A a) (B b) (B-G-F (A c)) (CD d) (#|* e))");

        Assert.AreEqual(head, HeadRules.Parse(rules, "own").Analyse(tree).Phrases[1].HeadChild);
    }

    [TestMethod]
    [DataRow("# note\n\nhead S up VP", "own: line 3: expected 'head PARENT left|right")]
    [DataRow("heed S left VP", "own: line 1: 'heed' is none of")]
    [DataRow("head S left VP||S", "line 1: 'VP||S' lacks a label")]
    [DataRow("head S left V*P", "line 1: in 'V*P'")]
    [DataRow("head S left VP # verbs", "line 1: a comment needs a line of its own")]
    [DataRow("upos NAME NNP", "line 1: expected 'upos")]
    [DataRow("relation root S VP", "line 1: only the head of the sentence")]
    [DataRow("verbs VB", "own: there is no 'head' line")]
    public void Parse_MalformedRules_NamesLineAndCause(string rules, string message) =>
        Assert.Contains(message, Assert.ThrowsExactly<BadInputException>(() => HeadRules.Parse(rules, "own")).Message);

    [TestMethod]
    [DataRow("(S (NP-HD (NN a)) (VP (VB b)))", false, 0)]
    [DataRow("(NP (DT a) (JJ-H b) (NN c))", false, 1)]
    [DataRow("(NP-0 (DT a) (NN b))", false, 1)]
    [DataRow("(NP-0 (DT a) (NN b))", true, 0)]
    [DataRow("(NP-2-3 (NP (-NONE- *)) (DT a) (NP-1 (-NONE- *) (JJ b)) (NN c))", true, 1)]
    [DataRow("(NP-0 (-NONE- *) (DT a) (NN b))", true, 1)]
    public void Analyse_MarkedHead_ComesBeforeTheRules(string brackets, bool indices, int headWord)
    {
        using var folder = new ScratchFolder();
        var options = new TreebankOptions { KeepFunctionTags = true, HeadIndices = indices };
        var tree = TreebankReader.Read([folder.Write("a.mrg", brackets)], options).Single();

        Assert.AreEqual(headWord, HeadRules.Builtin("penn").Analyse(tree).Phrases[0].HeadWord);
    }

    [TestMethod]
    [DataRow("(q (k (d the) (n cat)) (v sees) (k (n mice)) (p .))", "(q (k (n cats)) (v sleep) (p .))", "sleep")]
    [DataRow("(q (k-HD (d the) (n cat)) (v sees))", "(q (v sleep) (k (d the) (n-HD cats)))", "cats")]
    public void Choose_UnknownStandard_InducesRules(string seen, string asked, string head)
    {
        var tree = TreebankReader.Parse(asked);
        Tree[] trees = [.. Enumerable.Repeat(TreebankReader.Parse(seen), 10), tree];
        var notes = new List<string>();

        var rules = HeadRules.Parse(HeadRules.Choose(trees, notes.Add).Text, "stored");

        Assert.AreEqual(head, tree.Tokens[rules.Analyse(tree).Phrases[0].HeadWord].Word);
        Assert.Contains("induced", notes.Single());
    }

    [TestMethod]
    [DataRow("is-greynir", "greynir", 0.85)]
    [DataRow("is-icepahc", "icepahc", 0.7)]
    [DataRow("en-gum", "penn", 0.8)]
    public void Induce_RealTreebank_MostlyAgreesWithTheBuiltinRules(string treebank, string name, double least)
    {
        var path = TestFiles.Shared($"treebanks/{treebank}/dev.mrg");
        List<Tree> trees = [.. TreebankReader.Read([path], new TreebankOptions { KeepFunctionTags = true })];
        IEnumerable<int> Heads(HeadRules rules) =>
            trees.SelectMany(tree => HeadDependencies.Of(tree, rules, "1").Rows.Select(row => row.Head));

        var agreement = Heads(HeadRules.Induce(trees)).Zip(Heads(HeadRules.Builtin(name)), (a, b) => a == b ? 1 : 0).Average();

        Assert.IsGreaterThan(least, agreement);
    }
}
