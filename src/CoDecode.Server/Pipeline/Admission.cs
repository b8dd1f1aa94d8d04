using CoDecode.Decoding;

namespace CoDecode.Server.Pipeline;

/// <summary>Decides which sentences reach the members.</summary>
public static class Admission
{
    /// <summary>Refuses a sentence that is too large even to be echoed, and lets go of its words.</summary>
    public static SentenceInput CheckSize(SentenceInput input) =>
        input.CountCharacters() > Limits.SentenceCharacters ? Oversized(input) : input;

    public static SentenceInput Oversized(SentenceInput input) =>
        Unechoed(input, $"the sentence has more than {Limits.SentenceCharacters} characters, the highest --max-sentence-chars");

    /// <summary>Why no member could obey the sentence's constraints, whatever its labels; or null.</summary>
    public static string? FindConstraintFault(SentenceInput input)
    {
        if (input.Required.Count + input.Forbidden.Count == 0)
        {
            return null;
        }

        return input.Required.Concat(input.Forbidden).Any(span => span.Label?.Length > Limits.LabelCharacters)
            ? $"the label of a span has more than {Limits.LabelCharacters} characters"
            : SpanConstraint.FindFault(input.Words.Count, input.Required, input.Forbidden);
    }

    /// <summary>Refuses a sentence that asks for a member, or requires a label, that the roster does not have.</summary>
    internal static Refusal? FindRosterFault(SentenceInput input, IReadOnlyList<MemberInfo> roster, IReadOnlyList<string> names)
    {
        foreach (var span in input.Required)
        {
            if (span.Label is { } label && !roster.Any(member => member.Labels.Names.Contains(label)))
            {
                return Malformed($"no member has the label of the required span {span}");
            }
        }

        return input.Members.FindFault(names) is { } fault ? Malformed(fault) : null;
    }

    internal static SentenceInput Check(SentenceInput input, PipelineOptions limits)
    {
        if (input.Id.Length > Limits.IdCharacters)
        {
            input = input with { Id = "", Refusal = Malformed($"the id has more than {Limits.IdCharacters} characters") };
        }

        if (input.CountCharacters() > Limits.SentenceCharacters)
        {
            return FindExcess(input, limits) is { } excess && input.Refusal is null ? Unechoed(input, excess) : Oversized(input);
        }

        return input.Refusal is null && FindFault(input, limits) is { } refusal ? input with { Refusal = refusal } : input;
    }

    internal static Refusal? FindFault(SentenceInput input, PipelineOptions limits)
    {
        var (words, tags) = (input.Words, input.Tags);
        if (tags is not null && tags.Count != words.Count)
        {
            return Malformed($"the sentence has {words.Count} words but {tags.Count} tags");
        }

        if (input.Features is { } features && (tags is null || features.Count != words.Count))
        {
            return Malformed(tags is null
                ? "the sentence has features but no tags"
                : $"the sentence has {words.Count} words but features for {features.Count}");
        }

        if (FindConstraintFault(input) is { } fault)
        {
            return Malformed(fault);
        }

        if (words.Count == 0)
        {
            return new Refusal(Outcome.Empty, "the sentence is empty");
        }

        if (words.Count > limits.MaxWords)
        {
            return new Refusal(Outcome.TooLong, $"the sentence has {words.Count} words, and --max-words is {limits.MaxWords}");
        }

        if (FindExcess(input, limits) is { } excess)
        {
            return new Refusal(Outcome.TooLong, excess);
        }

        for (var i = 0; i < words.Count; i++)
        {
            if (words[i].Length == 0 || tags?[i].Length == 0)
            {
                return Malformed($"{(words[i].Length == 0 ? "word" : "tag")} {i + 1} is empty");
            }
        }

        return input.KBest < 1 || input.KBest > limits.MaxKBest
            ? Malformed($"k_best must be between 1 and {limits.MaxKBest}, which is --max-k-best")
            : null;
    }

    private static string? FindExcess(SentenceInput input, PipelineOptions limits)
    {
        for (var i = 0; i < input.Words.Count; i++)
        {
            if (input.Words[i].Length > limits.MaxWordCharacters)
            {
                return $"word {i + 1} has {input.Words[i].Length} characters, and --max-word-chars is {limits.MaxWordCharacters}";
            }
        }

        return input.CountCharacters() > limits.MaxSentenceCharacters
            ? $"the sentence has more than {limits.MaxSentenceCharacters} characters, which is --max-sentence-chars"
            : null;
    }

    private static SentenceInput Unechoed(SentenceInput input, string reason) => input with
    {
        Words = ["..."],
        Tags = null,
        Features = null,
        Origins = null,
        Refusal = new Refusal(Outcome.TooLong, reason),
    };

    private static Refusal Malformed(string message) => new(Outcome.Malformed, message);
}
