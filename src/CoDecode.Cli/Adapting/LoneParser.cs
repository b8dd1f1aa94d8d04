using CoDecode.Cli.Parsing;
using CoDecode.Decoding;
using CoDecode.Members;
using CoDecode.Server.Pipeline;
using CoDecode.Treebanks;

namespace CoDecode.Cli.Adapting;

/// <summary>A model without peers. Unlike <see cref="LocalParser"/>, it leaves the thread pool as training needs it.</summary>
internal sealed class LoneParser : IParser
{
    private readonly Model _model;
    private readonly ParsePipeline _pipeline;
    private Tokenizer? _tokenizer;

    public LoneParser(string path, int threads)
    {
        (Path, _model) = (path, ModelFile.Load(path));
        _pipeline = new ParsePipeline(
            [(_model.Member, new ConsensusOptions())], new PipelineOptions { Threads = threads, MaxBatches = threads });
    }

    public string Path { get; }

    public MemberInfo Info => _model.Member.Info;

    public Task<IReadOnlyList<string>?> ListMembersAsync() => Task.FromResult<IReadOnlyList<string>?>(_pipeline.Names);

    public IReadOnlyList<IReadOnlyList<TextToken>> Split(string text) =>
        (_tokenizer ??= new Tokenizer(_model.Tokenizer)).Split(text);

    public IAsyncEnumerable<IReadOnlyList<SentenceResult>> ParseAsync(IAsyncEnumerable<SentenceInput> sentences) =>
        _pipeline.ParseAsync(sentences);

    public SentenceResult[] Parse(IEnumerable<SentenceInput> sentences) =>
        [.. ParseAsync(sentences.ToAsyncEnumerable()).ToBlockingEnumerable().SelectMany(run => run)];

    public void Dispose()
    {
    }
}
