using CoDecode.Decoding;

namespace CoDecode.Server.Pipeline;

/// <summary>Members that all run in this process.</summary>
internal sealed class LocalGroup : IMemberGroup
{
    private readonly LocalCoDecoder _decoder;

    public LocalGroup(IReadOnlyList<(IMember Member, ConsensusOptions Consensus)> members)
    {
        var roster = MemberNames.MakeUnique([.. members.Select(entry => entry.Member.Info)]);
        _decoder = new LocalCoDecoder(
            [.. members.Select((entry, m) => ((IMember)new Renamed(entry.Member, roster[m]), entry.Consensus))]);
    }

    public IReadOnlyList<MemberInfo> Roster => _decoder.Members;

    public int BatchesPerThread => 1;

    public ValueTask GatherAsync(CancellationToken cancellation) => ValueTask.CompletedTask;

    public async Task<Dictionary<string, MemberParse[]>> DecodeAsync(IReadOnlyList<Job> batch, CancellationToken cancellation) =>
        Roster.Select(member => member.Name)
            .Zip(await _decoder.DecodeAsync([.. batch.Select(job => job.Sentence)], cancellation)).ToDictionary();

    private sealed class Renamed(IMember member, MemberInfo info) : IMember
    {
        public MemberInfo Info => info;

        public Calibration Calibration => member.Calibration;

        public FirstPass[] Analyse(IReadOnlyList<Sentence> batch) => member.Analyse(batch);

        public FirstPass[] AnalyseAlone(IReadOnlyList<Sentence> batch) => member.AnalyseAlone(batch);
    }
}
