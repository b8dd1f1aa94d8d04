using CoDecode.Decoding;

namespace CoDecode.Server.Pipeline;

public static class MemberNames
{
    /// <summary>Appends <c>-2</c>, <c>-3</c> and so on to repeated names, as two seeds of one treebank have.</summary>
    public static MemberInfo[] MakeUnique(IReadOnlyList<MemberInfo> roster)
    {
        var unique = roster.ToArray();
        for (var m = 1; m < unique.Length; m++)
        {
            if (!roster.Take(m).Any(earlier => earlier.Name == roster[m].Name))
            {
                continue;
            }

            var free = Enumerable.Range(2, unique.Length)
                .Select(number => $"{roster[m].Name}-{number}")
                .First(name => unique.All(member => member.Name != name));
            unique[m] = roster[m] with { Name = free };
        }

        return unique;
    }
}
