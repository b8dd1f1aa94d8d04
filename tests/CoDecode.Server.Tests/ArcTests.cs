using CoDecode.Decoding;
using CoDecode.Server.Pipeline;
using CoDecode.Server.Wire;
using CoDecode.Treebanks;
using static CoDecode.Server.Tests.Samples;
using V1 = CoDecode.Protocol.V1;

namespace CoDecode.Server.Tests;

[TestClass]
public sealed class ArcTests
{
    private static readonly SentenceInput Featured =
        Input("a b c") with { Tags = ["P", "P", "P"], Features = ["Case=Nom", "", "Num=Pl"], Members = MemberChoice.Everyone };

    [TestMethod]
    public async Task Parse_DependencyLeadAndFollower_GetFeaturesAndReturnArcs()
    {
        IMember[] members = [.. Members(2).Select(member => new ChainMember(member))];
        await using var cluster = new TestCluster();
        var client = await cluster.StartAllAsync(members);

        var results = await client.ParseAllAsync([Featured]);

        CollectionAssert.AreEqual(await ParseLocallyAsync(members, [Featured]), results);
        Assert.HasCount(2, results[0].Members);
        foreach (var member in ResultWire.Read(results[0], Featured).Members)
        {
            Assert.AreEqual(ChainMember.Parse(Featured.ToSentence()).Tree, member.Trees[0].Tree);
        }
    }

    [TestMethod]
    public async Task Parse_FaultyFeatures_CostOnlyTheirSentence()
    {
        SentenceInput[] sentences =
        [
            Featured with { Tags = null },
            Featured with { Features = ["Case=Nom"] },
            Featured with { Features = ["", "", new string('x', Limits.SentenceCharacters)] },
            Featured,
        ];

        var results = await ParseLocallyAsync(Members(1), sentences);

        CollectionAssert.AreEqual(
            new[] { Outcome.Malformed, Outcome.Malformed, Outcome.TooLong, Outcome.Ok },
            results.Select(result => (Outcome)result.Status).ToArray());
        Assert.AreEqual("the sentence has features but no tags", results[0].Message);
        Assert.AreEqual("the sentence has 3 words but features for 1", results[1].Message);
    }

    [TestMethod]
    public void ReadParses_DamagedArcs_AreRefused()
    {
        var sentence = Featured.ToSentence();
        var batch = BatchWire.WriteBatch([new Job(sentence, ["m"])], "m");
        Action<V1.PackedTree>[] damages =
        [
            tree => tree.Heads[1] = 4, tree => tree.Heads[1] = -1, tree => tree.Heads[1] = 2, tree => tree.Heads[0] = 3,
            tree => tree.Relations[0] = 99, tree => tree.Relations.RemoveAt(2), tree => tree.Heads.Clear(),
            tree =>
            {
                tree.Heads.RemoveAt(2);
                tree.Relations.RemoveAt(2);
            },
        ];
        foreach (var damage in damages)
        {
            var part = BatchWire.WriteParses(batch, [new MemberParse([ChainMember.Parse(sentence)])]).Single();
            damage(part.Trees[0]);

            Assert.ThrowsExactly<InvalidDataException>(() => BatchWire.ReadParses(part, [sentence], [new()]));
        }
    }

    [TestMethod]
    public void Decoded_ManyLongDependencyTrees_FitAReply()
    {
        var input = new SentenceInput("", [.. Enumerable.Repeat("w", 300)]) { KBest = Limits.KBest };
        var tree = ChainMember.Parse(input.ToSentence(), relation: new string('r', 30));

        var result = SentenceResult.Decoded(input, [("m", new MemberParse([.. Enumerable.Repeat(tree, Limits.KBest)]))]);

        Assert.IsInRange(Limits.ReplyBytes / 2, Limits.ReplyBytes, ResultWire.Write(result).CalculateSize());
    }

    /// <summary>Makes each word depend on the one before it, and repeats the morphology that it was given.</summary>
    private sealed class ChainMember(IMember member) : IMember
    {
        public MemberInfo Info => member.Info;

        public static ScoredTree Parse(Sentence sentence, string relation = "next")
        {
            var tree = DependencyTrees.Create(
                [.. sentence.Words.Select((word, i) => new Token(word, "P", sentence.Features?[i] ?? ""))],
                [.. sentence.Words.Select((_, i) => new Arc(i, i == 0 ? "root" : relation))]);
            return new ScoredTree(tree, -1, new float[tree.Constituents.Count]);
        }

        public FirstPass[] Analyse(IReadOnlyList<Sentence> batch) =>
            [.. member.Analyse(batch).Zip(batch, (pass, sentence) => pass with { Trees = [Parse(sentence)] })];
    }
}
