using CoDecode.Members.Storage;

namespace CoDecode.Dependencies.Simplification;

/// <summary>Each listed word's representative. A word listed in lower case matches in any case.</summary>
internal sealed class WordGroups(Dictionary<string, string> representatives)
{
    public bool IsEmpty => representatives.Count == 0;

    public static WordGroups Read(PayloadReader reader)
    {
        var representatives = new Dictionary<string, string>();
        foreach (var (word, representative) in reader.List(() => (reader.Text(), reader.Text())))
        {
            PayloadReader.Require(
                representative.Length > 0 && representatives.TryAdd(word, representative), "a word group is malformed");
        }

        return new WordGroups(representatives);
    }

    public void Write(PayloadWriter writer) => writer.List(
        [.. representatives.OrderBy(pair => pair.Key, StringComparer.Ordinal)],
        pair => Array.ForEach([pair.Key, pair.Value], writer.Text));

    /// <summary>A capital that the list does not have is kept, because the tagger learns from it.</summary>
    public string Replace(string word) =>
        representatives.TryGetValue(Spelling.Plain(word), out var found) ? found
        : !representatives.TryGetValue(Spelling.Folded(word), out found) ? word
        : char.IsUpper(word[0]) ? char.ToUpperInvariant(found[0]) + found[1..]
        : found;
}
