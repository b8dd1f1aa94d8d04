using CoDecode.Server.Pipeline;
using CoDecode.Treebanks;
using V1 = CoDecode.Protocol.V1;

namespace CoDecode.Server.Wire;

/// <summary>Sentences as the Parser service receives them.</summary>
public static class RequestWire
{
    public static V1.Sentence Write(SentenceInput input) => new()
    {
        Id = input.Id,
        Words = { input.Words },
        Tags = { input.Tags ?? [] },
        Features = { input.Features ?? [] },
        RequiredSpans = { ConstraintWire.Write(input.Required) },
        ForbiddenSpans = { ConstraintWire.Write(input.Forbidden) },
        Options = new V1.ParseOptions
        {
            KBest = input.KBest,
            Members = { input.Members.Names },
            AllMembers = input.Members.All,
            Explain = input.Explain,
            RequireAllPeers = input.RequireAllPeers,
        },
    };

    internal static SentenceInput Read(V1.Sentence sentence, V1.ParseOptions? defaults, Tokenizer tokenizer)
    {
        var input = Apply(sentence.Options ?? defaults, new SentenceInput(sentence.Id, sentence.Words)
        {
            Tags = sentence.Tags.Count > 0 ? sentence.Tags : null,
            Features = sentence.Features.Count > 0 ? sentence.Features : null,
            Required = ConstraintWire.Read(sentence.RequiredSpans),
            Forbidden = ConstraintWire.Read(sentence.ForbiddenSpans),
        });
        if (sentence.Text.Length == 0)
        {
            return input;
        }

        if (sentence.Words.Count > 0 || sentence.Tags.Count > 0 || sentence.Features.Count > 0)
        {
            var surplus = sentence.Features.Count > 0 ? "features" : "words or tags";
            return input with { Refusal = new Refusal(Outcome.Malformed, $"a text cannot also have {surplus}") };
        }

        return sentence.Text.Length > Limits.SentenceCharacters
            ? Admission.Oversized(input)
            : new SourceText(sentence.Text).Fill(input, tokenizer.Tokenize(sentence.Text));
    }

    internal static IEnumerable<SentenceInput> ReadText(string text, V1.ParseOptions? options, Tokenizer tokenizer)
    {
        var source = new SourceText(text);
        return tokenizer.Split(text)
            .Select((tokens, i) => source.Fill(Apply(options, new SentenceInput($"{i + 1}", [])), tokens));
    }

    private static SentenceInput Apply(V1.ParseOptions? options, SentenceInput input) => options is null ? input : input with
    {
        KBest = options.KBest == 0 ? 1 : options.KBest,
        Members = new MemberChoice(options.Members, options.AllMembers),
        Explain = options.Explain,
        RequireAllPeers = options.RequireAllPeers,
    };
}
