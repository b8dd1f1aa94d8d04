using System.Collections.Concurrent;

namespace CoDecode.Decoding;

/// <summary>Decodes for one member, in lockstep with its peers or alone. Several batches may be in flight at once.</summary>
public sealed class MemberDecoder
{
    private readonly IMember _member;
    private readonly MemberInfo[] _peers;
    private readonly ConsensusOptions _options;
    private readonly ConsensusPlan _plan;
    private readonly TagStandards _standards;

    // A batch that fails returns nothing to these pools, so no half-updated scratch space is ever reused.
    private readonly SentenceStatePool _states;
    private readonly ConcurrentQueue<Workspace> _workspaces = new();

    /// <param name="member">The model to decode with.</param>
    /// <param name="peers">The other members, in the order in which the transport returns their blocks.</param>
    /// <param name="options">How to fill and rerank the caches.</param>
    /// <param name="leadPairs">For a follower, the table of tags that the lead, its first peer, has for it.</param>
    /// <exception cref="ProfileMismatchException">The options have a profile that was made for other models.</exception>
    public MemberDecoder(
        IMember member, IReadOnlyList<MemberInfo> peers, ConsensusOptions options, IReadOnlyList<TagPair>? leadPairs = null)
    {
        _member = member;
        _peers = [.. peers];
        _options = options;
        _plan = new ConsensusPlan(member, _peers, options);
        _standards = new TagStandards(member.Info, _peers, options.Profile, leadPairs);
        _states = new SentenceStatePool(member.Info.Labels, _peers);
    }

    /// <summary>The lockstep: for each span length, complete the cells, exchange the caches and rerank them.</summary>
    /// <exception cref="PeerProtocolException">A peer's block is inconsistent.</exception>
    public async Task<MemberParse[]> DecodeAsync(
        IReadOnlyList<Sentence> batch, ICacheTransport transport, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        var passes = Analyse(batch, alone: false);
        var workspace = RentWorkspace();
        var sentences = passes.Select((pass, index) => _states.Rent(batch[index], pass, _plan.CacheSize)).ToArray();
        var longest = passes.Length == 0 ? 0 : passes.Max(pass => pass.Tokens.Length);
        for (var length = 1; length <= longest; length++)
        {
            cancellation.ThrowIfCancellationRequested();
            Complete(length, sentences);
            var own = BlockWriter.Write(length, sentences, passes);
            var received = await transport.ExchangeAsync(own, cancellation).ConfigureAwait(false);
            Receive(length, sentences, received);
            if (length == 1)
            {
                workspace.Reranker.Begin(batch, sentences);
            }

            Rerank(length, sentences, workspace.Reranker);
        }

        var parses = new MemberParse[passes.Length];
        for (var index = 0; index < parses.Length; index++)
        {
            parses[index] = workspace.ReadParse(sentences[index], passes[index], batch[index], withPeers: true);
            parses[index] = WithTrace(parses[index], batch[index], sentences[index], _peers);
            if (batch[index].Explain)
            {
                var unadvised = batch[index] with { KBest = batch[index].ListSize, Trace = false };
                var alone = DecodeAlone(unadvised, passes[index], workspace);
                parses[index] = parses[index] with { Alone = alone.Alone, Unadvised = alone.Alone is null ? null : alone };
            }

            _options.Listener?.Invoke(batch[index], Array.ConvertAll(sentences[index].Peers, peer => peer.Opinion));
            _states.Return(sentences[index]);
        }

        _workspaces.Enqueue(workspace);
        return parses;
    }

    /// <summary>Finds the member's own best trees on the calling thread, with no exchange and no consensus.</summary>
    public MemberParse[] DecodeAlone(IReadOnlyList<Sentence> batch)
    {
        var passes = Analyse(batch, alone: true);
        var workspace = RentWorkspace();
        var parses = new MemberParse[passes.Length];
        for (var index = 0; index < parses.Length; index++)
        {
            parses[index] = DecodeAlone(batch[index], passes[index], workspace);
        }

        _workspaces.Enqueue(workspace);
        return parses;
    }

    private MemberParse DecodeAlone(Sentence sentence, FirstPass pass, Workspace workspace)
    {
        if (pass.Trees is { } finished && !sentence.Trace)
        {
            var alone = sentence.Explain && finished.Count > 0 ? finished[0] : null;
            return new MemberParse([.. finished.Take(sentence.KBest)]) { Alone = alone };
        }

        var state = _states.Rent(sentence, pass, cacheSize: 1);
        while (state.Chart.Length < state.Chart.Words)
        {
            state.CompleteNextLength();
        }

        var parse = WithTrace(workspace.ReadParse(state, pass, sentence, withPeers: false), sentence, state, peers: []);
        _states.Return(state);
        return sentence.Explain && parse.Trees is [var best, ..] ? parse with { Alone = best } : parse;
    }

    private MemberParse WithTrace(MemberParse parse, Sentence sentence, SentenceState state, MemberInfo[] peers) =>
        state.Recorder is { } recorder ? parse with { Trace = recorder.Read(state, sentence.Words, _member.Info, peers) } : parse;

    private FirstPass[] Analyse(IReadOnlyList<Sentence> batch, bool alone)
    {
        if (batch.Any(sentence => sentence.Words.Count == 0 || sentence.KBest < 1))
        {
            throw new ArgumentException("Every sentence must have a word and ask for a tree.", nameof(batch));
        }

        batch = [.. batch.Select(_standards.Resolve)];
        var passes = batch.Count == 0 ? [] : alone ? _member.AnalyseAlone(batch) : _member.Analyse(batch);
        FirstPassCheck.Verify(_member.Info, batch, passes);
        return passes;
    }

    private Workspace RentWorkspace() =>
        _workspaces.TryDequeue(out var workspace)
            ? workspace
            : new Workspace(
                new TreeBuilder(_member.Info.Labels, _member.Calibration, _plan.Calibration),
                new Reranker(_plan.CreateTerms(), _options));

    private static void Complete(int length, SentenceState[] sentences)
    {
        foreach (var sentence in sentences)
        {
            if (length <= sentence.Chart.Words)
            {
                sentence.CompleteNextLength();
            }
        }
    }

    private void Receive(int length, SentenceState[] sentences, IReadOnlyList<CacheBlock> blocks)
    {
        if (blocks.Count != _peers.Length)
        {
            throw new InvalidOperationException($"The transport returned {blocks.Count} blocks for {_peers.Length} peers.");
        }

        for (var peer = 0; peer < _peers.Length; peer++)
        {
            BlockReader.Read(blocks[peer], length, _peers[peer], peer, sentences);
        }
    }

    private static void Rerank(int length, SentenceState[] sentences, Reranker reranker)
    {
        for (var index = 0; index < sentences.Length; index++)
        {
            if (length <= sentences[index].Chart.Words)
            {
                reranker.Rerank(index, sentences[index]);
            }
        }
    }
}
