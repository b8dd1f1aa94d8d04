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

    public bool IsRosterComplete => true;

    public IReadOnlyList<MissingPeer> Missing => [];

    public int BatchesPerThread => 1;

    public ValueTask GatherAsync(CancellationToken cancellation) => ValueTask.CompletedTask;

    public async Task<GroupParses> DecodeAsync(IReadOnlyList<Job> batch, CancellationToken cancellation)
    {
        var parses = await _decoder.DecodeAsync(
            [.. batch.Select(job => job.ForLead)], [.. batch.Select(job => job.Sentence)], cancellation);
        return new GroupParses(Roster.Select(member => member.Name).Zip(parses).ToDictionary(), Missing);
    }

    /// <summary>There are only as many batches as threads, so the batch's own thread is free.</summary>
    public Task<T> ComputeAsync<T>(Func<T> work, CancellationToken cancellation) => Task.FromResult(work());

    public void Report(StageFailedException fault)
    {
    }

    private sealed class Renamed(IMember member, MemberInfo info) : IMember
    {
        public MemberInfo Info => info;

        public Calibration Calibration => member.Calibration;

        public FirstPass[] Analyse(IReadOnlyList<Sentence> batch) => member.Analyse(batch);

        public FirstPass[] AnalyseAlone(IReadOnlyList<Sentence> batch) => member.AnalyseAlone(batch);
    }
}
