using System.Text.Json;

namespace CoDecode.Reranking.Lists;

/// <summary>The records of <c>parse --output json</c>, the one layout that has each constituent's confidence.</summary>
internal static class JsonLayout
{
    public static IEnumerable<ListEntry> Read(LineCursor lines, double toNatural)
    {
        while (lines.SkipEmpty() is not null)
        {
            yield return ReadRecord(lines.File, lines.Number, lines.Take(), toNatural);
        }
    }

    private static ListEntry ReadRecord(string file, int number, string line, double toNatural)
    {
        var entry = new EntryBuilder(file, number);
        try
        {
            using var record = JsonDocument.Parse(line);
            var members = record.RootElement.GetProperty("members");
            if (members.GetArrayLength() > 1)
            {
                entry.Reject(number, ListReader.SeveralMembers);
                return entry.Build();
            }

            foreach (var tree in members.EnumerateArray().SelectMany(member => member.GetProperty("trees").EnumerateArray()))
            {
                // The first node is the root.
                var nodes = tree.GetProperty("nodes").EnumerateArray().Skip(1);
                entry.Add(
                    number,
                    tree.GetProperty("brackets").GetString() ?? "",
                    tree.GetProperty("score").GetDouble() * toNatural,
                    [.. nodes.Select(node => node.GetProperty("confidence").GetSingle())]);
            }

            return entry.Build() with { IsBlank = record.RootElement.GetProperty("status").ValueEquals("empty") };
        }
        catch (Exception error)
            when (error is JsonException or KeyNotFoundException or InvalidOperationException or FormatException)
        {
            entry.Reject(number, error is JsonException
                ? "this line is not complete JSON"
                : "expected a record of 'parse --output json', but a field is missing or has another type");
            return entry.Build();
        }
    }
}
