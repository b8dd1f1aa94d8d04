using System.Diagnostics;

namespace CoDecode.Server.Pipeline;

/// <summary>Decodes a batch and answers each of its sentences, whatever fails, unless all of their calls have ended.</summary>
internal sealed class BatchDecoder(IMemberGroup group, StageRunner stages)
{
    public async Task DecodeAsync(Entry[] batch)
    {
        var calls = batch.Select(entry => entry.Window.Call).Distinct().ToArray();
        using var activity = Telemetry.Source.StartActivity(
            "lead batch", ActivityKind.Internal, calls[0].Trace, links: calls.Skip(1)
                .Select(call => new ActivityLink(call.Trace)));
        activity?.SetTag("codecode.sentences", batch.Length).SetTag("codecode.words", batch.Sum(entry => entry.Words));

        using var abandoned = new CancellationTokenSource();
        var waiting = calls.Length;
        var registrations = Array.ConvertAll(calls, call => call.Cancellation.Register(() =>
        {
            if (Interlocked.Decrement(ref waiting) == 0)
            {
                abandoned.Cancel();
            }
        }));
        await DecodeAsync(batch, abandoned.Token);
        foreach (var registration in registrations)
        {
            await registration.DisposeAsync();
        }
    }

    private static void Refuse(Entry[] batch, Refusal refusal) =>
        Array.ForEach(batch, entry => entry.Answer(SentenceResult.Refused(entry.Input, refusal, entry.Job.Wanted)));

    private SentenceResult ResultOf(Entry entry, int index, GroupParses parses)
    {
        var (input, wanted, missing) = (entry.Input, entry.Job.Wanted, parses.Missing);
        if (missing.Count > 0 && input.RequireAllPeers)
        {
            return SentenceResult.RefusedFor(missing, input, wanted);
        }

        var result = SentenceResult.Decoded(input, wanted.Select(name => (name, parses.ByName.GetValueOrDefault(name)?[index])));
        if (input.Trace)
        {
            result = result with { Trace = parses.ByName[group.Roster[0].Name][index].Trace };
        }

        return missing.Count == 0 ? result
            : input.Members.All || missing.Any(peer => wanted.Contains(peer.Name))
                ? result with { Outcome = Outcome.PeerFailed, Message = MissingPeer.Explain(missing), MissingPeers = missing }
                : result with { MissingPeers = missing };
    }

    private async Task DecodeAsync(Entry[] batch, CancellationToken cancellation)
    {
        try
        {
            var lead = group.Roster[0].Name;
            var jobs = Array.ConvertAll(batch, entry => stages.Plan(entry.Job, lead));
            var parses = await group.DecodeAsync(jobs, cancellation);
            if (parses.Missing.Count > 0)
            {
                Activity.Current?.SetTag("codecode.missing_peers", string.Join(',', parses.Missing.Select(peer => peer.Name)));
            }

            var faults = Array.Exists(jobs, job => job.ListSize is not null)
                ? await group.ComputeAsync(() => stages.Run(jobs, parses.ByName[lead]), cancellation)
                : null;
            for (var s = 0; s < batch.Length; s++)
            {
                if (faults?[s] is { } fault)
                {
                    group.Report(fault);
                    Refuse([batch[s]], new Refusal(Outcome.MemberFailed, fault.Message));
                }
                else
                {
                    batch[s].Answer(ResultOf(batch[s], s, parses));
                }
            }
        }
        catch (Exception) when (cancellation.IsCancellationRequested)
        {
        }
        catch (PeerFailedException error)
        {
            Refuse(batch, new Refusal(Outcome.PeerFailed, error.Message));
        }
        catch (Exception error) when (batch.Length == 1)
        {
            Refuse(batch, new Refusal(Outcome.MemberFailed, $"a member failed: {error.Message}"));
        }
        catch (Exception)
        {
            // Halving finds the sentence at fault and saves its batch-mates.
            await DecodeAsync(batch[..(batch.Length / 2)], cancellation);
            await DecodeAsync(batch[(batch.Length / 2)..], cancellation);
        }
    }
}
