using System.Globalization;

namespace CoDecode.Testing;

/// <summary>Feeds a reader damaged input. It must refuse each copy cleanly or read it, and neither hang nor swell.</summary>
/// <remarks>For a longer search, set CODECODE_TEST_MUTATIONS to the number of copies.</remarks>
/// <param name="cleanErrors">The exceptions by which the reader may refuse.</param>
internal sealed class MutationRun(params Type[] cleanErrors)
{
    private const long MaxAllocatedBytes = 32 << 20;

    private static readonly TimeSpan HangsAfter = TimeSpan.FromMinutes(2);

    private int _seed, _refused;

    public int Copies { get; init; } = 500;

    /// <summary><paramref name="read"/> also uses what it has read, and asserts that the result is sound.</summary>
    public void Check(Mutator mutator, Action<byte[]> read)
    {
        var wanted = Environment.GetEnvironmentVariable("CODECODE_TEST_MUTATIONS");
        var copies = wanted is null ? Copies : int.Parse(wanted, CultureInfo.InvariantCulture);
        List<string> faults = [];
        _refused = 0;
        var worker = new Thread(() =>
        {
            for (_seed = 0; _seed < copies; _seed++)
            {
                if (FindFault(mutator.Mutate(_seed), read) is { } fault)
                {
                    faults.Add($"Seed {_seed}: {fault}");
                }
            }
        });
        worker.IsBackground = true;
        worker.Start();
        for (var seen = -1; !worker.Join(HangsAfter); seen = Volatile.Read(ref _seed))
        {
            Assert.AreNotEqual(seen, Volatile.Read(ref _seed), "The reader hangs at this seed.");
        }

        Assert.IsEmpty(faults, string.Join('\n', faults.Take(5)));
        Assert.IsGreaterThan(0, _refused, "No damage was ever noticed.");
    }

    private string? FindFault(byte[] input, Action<byte[]> read)
    {
        var before = GC.GetAllocatedBytesForCurrentThread();
        try
        {
            read(input);
        }
        catch (Exception error) when (cleanErrors.Contains(error.GetType()))
        {
            _refused++;
        }
        catch (Exception error)
        {
            return error.ToString();
        }

        var allocated = GC.GetAllocatedBytesForCurrentThread() - before;
        return allocated > MaxAllocatedBytes ? $"{input.Length} bytes of input took {allocated} bytes of memory." : null;
    }
}
