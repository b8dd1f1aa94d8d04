namespace CoDecode.Server.Pipeline;

/// <summary>An admitted sentence, its weight in the queue, and the timestamp of its admission.</summary>
internal readonly record struct Admitted(SentenceInput Input, long Weight, long Time);

/// <summary>A sentence that waits for its batch.</summary>
internal sealed record Entry(Window Window, int Index, Job Job)
{
    public SentenceInput Input => Window.Sentences[Index].Input;

    public int Words => Job.Sentence.Words.Count;

    public void Answer(SentenceResult result) => Window.Answer(Index, result);
}

/// <summary>Consecutive sentences of one call, which are decoded in any order and returned together.</summary>
internal sealed class Window(WorkQueue.Call call, IReadOnlyList<Admitted> sentences)
{
    private readonly SentenceResult[] _results = new SentenceResult[sentences.Count];
    private readonly TaskCompletionSource<SentenceResult[]> _answered = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private int _unanswered = sentences.Count;

    public WorkQueue.Call Call => call;

    public IReadOnlyList<Admitted> Sentences => sentences;

    public Task<SentenceResult[]> Results => _answered.Task;

    /// <summary>Only a sentence's first answer counts.</summary>
    public void Answer(int index, SentenceResult result)
    {
        if (Interlocked.CompareExchange(ref _results[index], result, null) is not null)
        {
            return;
        }

        call.MarkDecoded(sentences[index].Weight);
        if (Interlocked.Decrement(ref _unanswered) == 0)
        {
            _answered.SetResult(_results);
        }
    }
}
