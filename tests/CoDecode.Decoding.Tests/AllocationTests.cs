using static CoDecode.Decoding.Tests.FixedMember;
using static CoDecode.Decoding.Tests.Fixture;

namespace CoDecode.Decoding.Tests;

[TestClass]
public sealed class AllocationTests
{
    [TestMethod]
    public void DecodeAlone_WarmDecoder_AllocatesNothingPerCell()
    {
        // A candidate from the first word to each of the others makes all 5,050 cells live.
        const int words = 100;
        var member = new FixedMember("a", [.. Enumerable.Range(1, words).Select(end => Span(0, end))]);
        var decoder = new MemberDecoder(member, [], new ConsensusOptions());
        Sentence[] batch = [Words(words)];
        decoder.DecodeAlone(batch);

        var before = GC.GetAllocatedBytesForCurrentThread();
        decoder.DecodeAlone(batch);

        Assert.IsLessThan(100L * words, GC.GetAllocatedBytesForCurrentThread() - before);
    }
}
