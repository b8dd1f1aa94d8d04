namespace CoDecode.Server.Pipeline;

/// <summary>Cuts a window of sentences into batches of like length, decodes them, and gives every sentence a result.</summary>
internal sealed class WindowDecoder(IMemberGroup group, int batchWords, int batchesAtOnce) : IDisposable
{
    private readonly SemaphoreSlim _slots = new(batchesAtOnce);

    public async Task<SentenceResult[]> DecodeAsync(IReadOnlyList<SentenceInput> window, CancellationToken cancellation)
    {
        var outage = await FindOutageAsync(cancellation);
        var roster = group.Roster;
        string[] names = [.. roster.Select(member => member.Name)];
        var results = new SentenceResult[window.Count];
        var admitted = new List<Entry>(window.Count);
        for (var i = 0; i < window.Count; i++)
        {
            var input = window[i];
            var wanted = input.Members.Among(names);
            var refusal = input.Refusal ?? outage ?? Admission.FindRosterFault(input, roster, names);
            if (refusal is null)
            {
                admitted.Add(new Entry(i, input, new Job(input.ToSentence(), wanted)));
            }
            else
            {
                results[i] = SentenceResult.Refused(input, refusal, wanted);
            }
        }

        await Task.WhenAll(CutIntoBatches(admitted).Select(batch => DecodeInTurnAsync(batch, results, cancellation)));
        return results;
    }

    public void Dispose() => _slots.Dispose();

    private async ValueTask<Refusal?> FindOutageAsync(CancellationToken cancellation)
    {
        try
        {
            await group.GatherAsync(cancellation);
            return null;
        }
        catch (PeerFailedException error)
        {
            return new Refusal(Outcome.PeerFailed, error.Message);
        }
    }

    /// <summary>A batch takes a round per word of its longest sentence, so sorting saves rounds.</summary>
    private IEnumerable<Entry[]> CutIntoBatches(List<Entry> entries)
    {
        var batch = new List<Entry>();
        var (words, characters) = (0, 0L);
        foreach (var entry in entries.OrderByDescending(entry => entry.Input.Words.Count))
        {
            if (batch.Count > 0 && (words + entry.Input.Words.Count > batchWords || characters > Limits.BatchCharacters))
            {
                yield return [.. batch];
                batch.Clear();
                (words, characters) = (0, 0);
            }

            batch.Add(entry);
            words += entry.Input.Words.Count;
            characters += entry.Input.CountCharacters() + entry.Input.MeasureConstraints();
        }

        if (batch.Count > 0)
        {
            yield return [.. batch];
        }
    }

    private async Task DecodeInTurnAsync(Entry[] batch, SentenceResult[] results, CancellationToken cancellation)
    {
        // Yielding lets the caller start the window's other batches.
        await _slots.WaitAsync(cancellation).ConfigureAwait(ConfigureAwaitOptions.ForceYielding);
        try
        {
            await DecodeBatchAsync(batch, results, cancellation);
        }
        finally
        {
            _slots.Release();
        }
    }

    private async Task DecodeBatchAsync(Entry[] batch, SentenceResult[] results, CancellationToken cancellation)
    {
        try
        {
            var parses = await group.DecodeAsync([.. batch.Select(entry => entry.Job)], cancellation);
            for (var s = 0; s < batch.Length; s++)
            {
                var (index, input, job) = batch[s];
                var wanted = job.Wanted.Select(name => (name, parses.GetValueOrDefault(name)?[s]));
                results[index] = SentenceResult.Decoded(input, wanted);
            }
        }
        catch (Exception) when (cancellation.IsCancellationRequested)
        {
            throw new OperationCanceledException(cancellation);
        }
        catch (PeerFailedException error)
        {
            Refuse(batch, new Refusal(Outcome.PeerFailed, error.Message), results);
        }
        catch (Exception error) when (batch.Length == 1)
        {
            Refuse(batch, new Refusal(Outcome.MemberFailed, $"a member failed: {error.Message}"), results);
        }
        catch (Exception)
        {
            // Halving finds the sentence at fault and saves its batch-mates.
            await DecodeBatchAsync(batch[..(batch.Length / 2)], results, cancellation);
            await DecodeBatchAsync(batch[(batch.Length / 2)..], results, cancellation);
        }
    }

    private static void Refuse(Entry[] batch, Refusal refusal, SentenceResult[] results)
    {
        foreach (var (index, input, job) in batch)
        {
            results[index] = SentenceResult.Refused(input, refusal, job.Wanted);
        }
    }

    private sealed record Entry(int Index, SentenceInput Input, Job Job);
}
