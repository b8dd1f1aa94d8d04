using System.Buffers.Binary;
using System.IO.Hashing;
using CoDecode.Decoding;
using CoDecode.Members.Span;
using CoDecode.Members.Storage;
using CoDecode.Treebanks;

namespace CoDecode.Members.Tests;

[TestClass]
public sealed class StoredMutationTests
{
    private const int LengthAt = 24, ChecksumAt = 32, PayloadAt = 48;

    private static readonly Sentence[] Sentences = [new(["The", "owls", "hunt", "voles", "."]) { KBest = 2, Explain = true }];
    private static readonly Model Lead = ModelFile.Load(TestFiles.Fixture("v1.model"));
    private static readonly Model Peer = ModelFile.Load(TestFiles.Fixture("v1-peer.model"));

    [TestMethod]
    [DataRow("v1.model")]
    [DataRow("v1.profile")]
    [DataRow("v2.profile")]
    public void Load_DamagedFile_IsRefusedUnlessUnchanged(string fixture)
    {
        using var folder = new ScratchFolder();
        var (path, good) = (folder.PathOf(fixture), File.ReadAllBytes(TestFiles.Fixture(fixture)));
        void Load(byte[] bytes)
        {
            File.WriteAllBytes(path, bytes);
            _ = fixture == "v1.model" ? ModelFile.Load(path).Describe() : Profile.Load(path).Describe();
            Assert.IsTrue(bytes.AsSpan().SequenceEqual(good));
        }

        var run = new MutationRun(typeof(BadInputException)) { Copies = 200 };
        run.Check(new Mutator(good), Load);
        run.Check(new Mutator(good[..PayloadAt]), header => Load([.. header, .. good.AsSpan(PayloadAt)]));
    }

    [TestMethod]
    public void Open_DamagedModelWithAValidChecksum_IsRefusedOrParses()
    {
        var parsed = 0;
        new MutationRun(typeof(BadInputException)) { Copies = 1500 }.Check(new Mutator(Lead.File[PayloadAt..]), payload =>
        {
            var model = ModelFile.Open(Reseal(Lead.File, payload), "damaged.model");
            Assert.IsNotEmpty(model.Describe());
            Assert.IsNotEmpty(new Tokenizer(model.Tokenizer).Split("Dr. Owl didn't re-read it. We did."));
            AssertSound(new MemberDecoder(model.Member, [], new()).DecodeAlone(Sentences));
            Array.ForEach(DecodeTogether(model, profile: null), AssertSound);
            parsed++;
        });
        Assert.IsGreaterThan(0, parsed);
    }

    [TestMethod]
    [DataRow("v1.profile")]
    [DataRow("v2.profile")]
    public void Open_DamagedProfileWithAValidChecksum_IsRefusedOrAdvises(string fixture)
    {
        var file = File.ReadAllBytes(TestFiles.Fixture(fixture));
        var parsed = 0;
        var run = new MutationRun(typeof(BadInputException), typeof(ProfileMismatchException), typeof(PeerProtocolException))
        {
            Copies = 1500,
        };
        run.Check(new Mutator(file[PayloadAt..]), payload =>
        {
            var profile = Profile.Open(Reseal(file, payload), "damaged.profile");
            Assert.IsNotEmpty(profile.Describe());
            Array.ForEach(DecodeTogether(Lead, profile.Consensus), AssertSound);
            parsed++;
        });
        Assert.IsGreaterThan(0, parsed);
    }

    [TestMethod]
    public void Open_ASmallProfileThatClaimsAHugeTranslator_IsRefusedBeforeItIsAllocated()
    {
        const int Huge = 1 << 20;
        var file = StoredFormat.Profile.Seal(writer =>
        {
            Array.ForEach(["deep", "fingerprint"], writer.Text);
            Array.ForEach([5, 5], writer.Int);
            writer.Calibration(Calibration.None);
            writer.Int(1);
            Array.ForEach(["flat", "fingerprint"], writer.Text);
            Array.ForEach([1f, 1, 1, 1, 1, 1], writer.Float);
            SpanModelFormat.WriteLabels(writer, Lead.Member.Info.Labels);
            writer.Array<int>([Huge, Huge, Huge, Huge, Huge, Huge]);
            Array.ForEach([1, 1], writer.Int);
            writer.Array<int>([4096, 4096, 16, 4096]);
        });
        var before = GC.GetAllocatedBytesForCurrentThread();

        var error = Assert.ThrowsExactly<BadInputException>(() => Profile.Open(file, "huge.profile"));

        Assert.IsLessThan(1 << 20, GC.GetAllocatedBytesForCurrentThread() - before);
        Assert.AreEqual("huge.profile: the profile is damaged: its network is larger than the file.", error.Message);
    }

    [TestMethod]
    public void Read_APipeWhoseHeaderClaimsGigabytes_IsRefusedBeforeTheyAreAllocated()
    {
        var file = Lead.File.ToArray();
        BinaryPrimitives.WriteInt64LittleEndian(file.AsSpan(LengthAt), 2_000_000_000);
        using var pipe = System.IO.Pipelines.PipeReader.Create(new System.Buffers.ReadOnlySequence<byte>(file)).AsStream();
        var before = GC.GetAllocatedBytesForCurrentThread();

        var error = Assert.ThrowsExactly<BadInputException>(() => StoredFormat.Model.Read(pipe, "pipe"));

        Assert.IsLessThan(4 << 20, GC.GetAllocatedBytesForCurrentThread() - before);
        Assert.Contains("cut short", error.Message);
    }

    internal static byte[] Reseal(byte[] original, byte[] payload)
    {
        byte[] file = [.. original.AsSpan(0, PayloadAt), .. payload];
        BinaryPrimitives.WriteInt64LittleEndian(file.AsSpan(LengthAt), payload.Length);
        XxHash128.Hash(payload, file.AsSpan(ChecksumAt));
        return file;
    }

    private static MemberParse[][] DecodeTogether(Model lead, ConsensusProfile? profile) =>
        new LocalCoDecoder([(lead.Member, new() { Profile = profile }), (Peer.Member, new())])
            .DecodeAsync(Sentences, default).GetAwaiter().GetResult();

    private static void AssertSound(MemberParse[] parses)
    {
        foreach (var scored in parses.Single().Trees)
        {
            Assert.HasCount(Sentences[0].Words.Count, scored.Tree.Tokens);
            Assert.IsNotEmpty(BracketWriter.Write(scored.Tree, features: true));
            Assert.IsTrue(float.IsFinite(scored.Score));
            Assert.IsTrue(scored.Confidences.Append(scored.Confidence).All(confidence => confidence is >= 0 and <= 1));
        }
    }
}
