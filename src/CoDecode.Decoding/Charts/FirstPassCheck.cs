namespace CoDecode.Decoding;

/// <summary>Checks what <see cref="FirstPass"/> promises, since a broken promise would silently give wrong trees.</summary>
internal static class FirstPassCheck
{
    public static void Verify(MemberInfo member, IReadOnlyList<Sentence> batch, FirstPass[] passes)
    {
        if (passes.Length != batch.Count)
        {
            throw Fault(member, $"{passes.Length} results for {batch.Count} sentences");
        }

        var chains = member.Labels.Chains.Count;
        for (var sentence = 0; sentence < passes.Length; sentence++)
        {
            var words = batch[sentence].Words.Count;
            if (passes[sentence].Tokens.Length != words)
            {
                throw Fault(member, $"{passes[sentence].Tokens.Length} tokens for {words} words");
            }

            var previous = (Length: 0, Start: 0, Chain: 0);
            foreach (var candidate in passes[sentence].Candidates)
            {
                if (candidate.Start < 0 || candidate.End <= candidate.Start || candidate.End > words
                    || (uint)candidate.Chain >= chains || !float.IsFinite(candidate.Score + candidate.Posterior))
                {
                    throw Fault(member, $"the impossible {candidate} for {words} words");
                }

                var place = (candidate.End - candidate.Start, candidate.Start, candidate.Chain);
                if (place.CompareTo(previous) <= 0)
                {
                    throw Fault(member, $"{candidate} out of order");
                }

                previous = place;
            }
        }
    }

    private static InvalidOperationException Fault(MemberInfo member, string what) =>
        new($"The first pass of member '{member.Name}' gave {what}.");
}
