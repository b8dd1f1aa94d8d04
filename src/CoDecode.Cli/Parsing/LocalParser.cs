using CoDecode.Decoding;
using CoDecode.Members;
using CoDecode.Members.Span;
using CoDecode.Server.Pipeline;
using CoDecode.Treebanks;

namespace CoDecode.Cli.Parsing;

internal sealed class LocalParser : IParser
{
    private readonly Model _lead;
    private readonly ParsePipeline _pipeline;
    private Tokenizer? _tokenizer;

    public LocalParser(
        string[] paths, string[] profilePaths, ConsensusOptions consensus, PipelineOptions options, StageChoice? stages)
    {
        // Every member of every batch is a task of the pool, so the pool's size is what holds the process to --threads.
        ThreadPool.SetMinThreads(options.Threads, 1);
        ThreadPool.SetMaxThreads(options.Threads, options.Threads);

        if (options.Threads > 1)
        {
            new Thread(WarmUp.Run) { IsBackground = true, Name = "warm-up" }.Start();
        }

        var models = Array.ConvertAll(paths, ModelFile.Load);
        _lead = models[0];
        var profiles = ProfileFile.LoadForGroup(profilePaths, Array.ConvertAll(models, model => model.Member.Info));
        options = options with { Stages = stages?.Open(_lead.Member.Info, note => Terminal.Note($"warning: {note}")) ?? [] };
        _pipeline = new ParsePipeline(
            [.. models.Zip(profiles, (model, file) => (model.Member, consensus with { Profile = file?.Consensus }))], options);
        DecodingFlags.CheckWeights(consensus, _pipeline.Names);
    }

    public Task<IReadOnlyList<string>?> ListMembersAsync() => Task.FromResult<IReadOnlyList<string>?>(_pipeline.Names);

    public IReadOnlyList<IReadOnlyList<TextToken>> Split(string text) =>
        (_tokenizer ??= new Tokenizer(_lead.Tokenizer)).Split(text);

    public IAsyncEnumerable<IReadOnlyList<SentenceResult>> ParseAsync(IAsyncEnumerable<SentenceInput> sentences) =>
        _pipeline.ParseAsync(sentences);

    public void Dispose()
    {
    }
}
