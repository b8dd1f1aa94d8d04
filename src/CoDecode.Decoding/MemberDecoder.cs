using System.Collections.Concurrent;

namespace CoDecode.Decoding;

/// <summary>Decodes for one member, in lockstep with its peers or alone. Several batches may be in flight at once.</summary>
public sealed class MemberDecoder
{
    private readonly IMember _member;
    private readonly MemberInfo[] _peers;
    private readonly ConsensusOptions _options;
    private readonly Func<ConsensusTerms> _createTerms;

    // A batch that fails returns nothing to these pools, so no half-updated scratch space is ever reused.
    private readonly SentenceStatePool _states;
    private readonly ConcurrentQueue<Workspace> _workspaces = new();

    /// <param name="member">The model to decode with.</param>
    /// <param name="peers">The other members, in the order in which the transport returns their blocks.</param>
    /// <param name="options">How to fill and rerank the caches.</param>
    public MemberDecoder(IMember member, IReadOnlyList<MemberInfo> peers, ConsensusOptions options)
        : this(member, peers, options, createTerms: null)
    {
    }

    internal MemberDecoder(
        IMember member, IReadOnlyList<MemberInfo> peers, ConsensusOptions options, Func<ConsensusTerms>? createTerms)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(options.CacheSize, 1);
        ArgumentOutOfRangeException.ThrowIfLessThan(options.CutOff, 1);
        if (!options.PeerWeights.Values.Append(options.Weight).All(float.IsFinite))
        {
            throw new ArgumentOutOfRangeException(nameof(options), "A weight must be a finite number.");
        }

        _member = member;
        _peers = [.. peers];
        _options = options;
        _createTerms = createTerms ?? (() => ConsensusTerms.For(_peers, options));
        _states = new SentenceStatePool(_peers);
    }

    /// <summary>The lockstep: for each span length, complete the cells, exchange the caches and rerank them.</summary>
    /// <exception cref="PeerProtocolException">A peer's block is inconsistent.</exception>
    public async Task<MemberParse[]> DecodeAsync(
        IReadOnlyList<Sentence> batch, ICacheTransport transport, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        var passes = Analyse(batch);
        var workspace = RentWorkspace();
        var sentences = Array.ConvertAll(passes, pass => _states.Rent(pass, _options.CacheSize));
        var longest = passes.Length == 0 ? 0 : passes.Max(pass => pass.Tokens.Length);
        for (var length = 1; length <= longest; length++)
        {
            cancellation.ThrowIfCancellationRequested();
            Complete(length, sentences);
            var own = BlockWriter.Write(length, sentences, passes);
            var received = await transport.ExchangeAsync(own, cancellation).ConfigureAwait(false);
            Receive(length, sentences, received);
            Rerank(length, sentences, workspace.Reranker);
        }

        var parses = new MemberParse[passes.Length];
        for (var index = 0; index < parses.Length; index++)
        {
            parses[index] = workspace.ReadParse(sentences[index], passes[index], batch[index].KBest, withPeers: true);
            _states.Return(sentences[index]);
        }

        _workspaces.Enqueue(workspace);
        return parses;
    }

    /// <summary>Finds the member's own best trees on the calling thread, with no exchange and no consensus.</summary>
    public MemberParse[] DecodeAlone(IReadOnlyList<Sentence> batch)
    {
        var passes = Analyse(batch);
        var workspace = RentWorkspace();
        var parses = new MemberParse[passes.Length];
        for (var index = 0; index < parses.Length; index++)
        {
            var sentence = _states.Rent(passes[index], cacheSize: 1);
            while (sentence.Chart.Length < sentence.Chart.Words)
            {
                sentence.Chart.CompleteNextLength();
            }

            parses[index] = workspace.ReadParse(sentence, passes[index], batch[index].KBest, withPeers: false);
            _states.Return(sentence);
        }

        _workspaces.Enqueue(workspace);
        return parses;
    }

    private FirstPass[] Analyse(IReadOnlyList<Sentence> batch)
    {
        if (batch.Any(sentence => sentence.Words.Count == 0 || sentence.KBest < 1))
        {
            throw new ArgumentException("Every sentence must have a word and ask for a tree.", nameof(batch));
        }

        var passes = batch.Count == 0 ? [] : _member.Analyse(batch);
        FirstPassCheck.Verify(_member.Info, batch, passes);
        return passes;
    }

    private Workspace RentWorkspace() =>
        _workspaces.TryDequeue(out var workspace)
            ? workspace
            : new Workspace(_member.Info.Labels, new Reranker(_createTerms(), _options));

    private static void Complete(int length, SentenceState[] sentences)
    {
        foreach (var sentence in sentences)
        {
            if (length <= sentence.Chart.Words)
            {
                sentence.Chart.CompleteNextLength();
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
        foreach (var sentence in sentences)
        {
            if (length <= sentence.Chart.Words)
            {
                reranker.Rerank(sentence.Chart, sentence.Peers);
            }
        }
    }
}
