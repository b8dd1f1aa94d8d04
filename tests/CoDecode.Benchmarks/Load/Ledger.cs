using System.Diagnostics;
using System.Globalization;
using CoDecode.Protocol.V1;

namespace CoDecode.Benchmarks.Load;

/// <summary>What became of one sentence. The times are stopwatch timestamps.</summary>
internal readonly record struct Answer(long Sent, long Received, bool Degraded)
{
    public double Milliseconds => Stopwatch.GetElapsedTime(Sent, Received).TotalMilliseconds;
}

/// <summary>Numbers the sentences of a run and checks every result. Read its totals once the run has ended.</summary>
internal sealed class Ledger(Sample[] samples, int total)
{
    private readonly Lock _lock = new();
    private readonly Dictionary<int, (int Stream, long Sent)> _unanswered = [];
    private readonly Dictionary<int, int> _latestOfStream = [];
    private readonly List<Answer> _answers = [];
    private int _total = total;
    private int _issued;

    public IReadOnlyList<Answer> Answers => _answers;

    public int Answered => _answers.Count;

    public long Words { get; private set; }

    public int Lost => _total - Answered;

    public int Duplicated { get; private set; }

    /// <summary>Results that came after a later one of their stream, or on another stream.</summary>
    public int OutOfOrder { get; private set; }

    /// <summary>Results that failed, have another tree than the reference, or have an id that was never sent.</summary>
    public int Wrong { get; private set; }

    public int Degraded { get; private set; }

    public bool IsSound => Lost + Duplicated + OutOfOrder + Wrong == 0;

    public bool AllIssued => _issued == _total;

    /// <summary>No more than this many sentences are issued until it is raised.</summary>
    public int Allowance { get; set; } = int.MaxValue;

    public bool IsHeld => _issued >= Allowance && !AllIssued;

    /// <summary>The next sentence, or null if there is none or the allowance is used up.</summary>
    public Sentence? Issue(int stream)
    {
        lock (_lock)
        {
            if (AllIssued || IsHeld)
            {
                return null;
            }

            var id = _issued++;
            _unanswered.Add(id, (stream, Stopwatch.GetTimestamp()));
            return new Sentence { Id = id.ToString(CultureInfo.InvariantCulture), Words = { SampleOf(id).Words } };
        }
    }

    /// <summary>Ends the run with the sentences issued so far.</summary>
    public void Close()
    {
        lock (_lock)
        {
            _total = _issued;
        }
    }

    public void Record(int stream, Result result)
    {
        lock (_lock)
        {
            if (!int.TryParse(result.Id, NumberStyles.None, CultureInfo.InvariantCulture, out var id) || id >= _issued)
            {
                CountWrong(result);
            }
            else if (!_unanswered.Remove(id, out var origin))
            {
                Duplicated++;
            }
            else
            {
                var (latest, degraded) = (_latestOfStream.GetValueOrDefault(stream), result.MissingPeers.Count > 0);
                _latestOfStream[stream] = Math.Max(latest, id);
                _answers.Add(new Answer(origin.Sent, Stopwatch.GetTimestamp(), degraded));
                OutOfOrder += origin.Stream != stream || id < latest ? 1 : 0;
                Degraded += degraded ? 1 : 0;
                Words += SampleOf(id).Words.Length;
                if (!SampleOf(id).IsAnsweredBy(result))
                {
                    CountWrong(result);
                }
            }
        }
    }

    public override string ToString() =>
        $"{Lost:N0} lost, {Duplicated:N0} duplicated, {OutOfOrder:N0} out of order, {Wrong:N0} wrong, {Degraded:N0} degraded";

    private Sample SampleOf(int id) => samples[id % samples.Length];

    private void CountWrong(Result result)
    {
        if (Wrong++ == 0)
        {
            Console.Error.WriteLine($"The first wrong result: {result}");
        }
    }
}
