namespace CoDecode.Server.Pipeline;

/// <summary>Decides which sentences reach the members.</summary>
public static class Admission
{
    /// <summary>Refuses a sentence that is too large even to be echoed, and lets go of its words.</summary>
    public static SentenceInput CheckSize(SentenceInput input) =>
        input.CountCharacters() > Limits.SentenceCharacters ? Oversized(input) : input;

    public static SentenceInput Oversized(SentenceInput input) => input with
    {
        Words = ["..."],
        Tags = null,
        Origins = null,
        Refusal = new Refusal(Outcome.TooLong, $"the sentence has more than {Limits.SentenceCharacters} characters"),
    };

    internal static SentenceInput Check(SentenceInput input, int maxWords)
    {
        if (input.Id.Length > Limits.IdCharacters)
        {
            input = input with { Id = "", Refusal = Malformed($"the id has more than {Limits.IdCharacters} characters") };
        }

        input = CheckSize(input);
        return input.Refusal is null && FindFault(input, maxWords) is { } refusal ? input with { Refusal = refusal } : input;
    }

    internal static Refusal? FindFault(SentenceInput input, int maxWords)
    {
        var (words, tags) = (input.Words, input.Tags);
        if (tags is not null && tags.Count != words.Count)
        {
            return Malformed($"the sentence has {words.Count} words but {tags.Count} tags");
        }

        if (words.Count == 0)
        {
            return new Refusal(Outcome.Empty, "the sentence is empty");
        }

        if (words.Count > maxWords)
        {
            return new Refusal(Outcome.TooLong, $"the sentence has {words.Count} words, and --max-words is {maxWords}");
        }

        for (var i = 0; i < words.Count; i++)
        {
            if (words[i].Length == 0 || tags?[i].Length == 0)
            {
                return Malformed($"{(words[i].Length == 0 ? "word" : "tag")} {i + 1} is empty");
            }
        }

        return input.KBest is < 1 or > Limits.KBest ? Malformed($"k_best must be between 1 and {Limits.KBest}") : null;
    }

    private static Refusal Malformed(string message) => new(Outcome.Malformed, message);
}
