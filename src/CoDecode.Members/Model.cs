using System.Text.Json;
using System.Text.Json.Serialization;
using CoDecode.Decoding;
using CoDecode.Treebanks;

namespace CoDecode.Members;

/// <summary>What a model was trained on, and how well it went.</summary>
/// <param name="Sentences">The trees trained on.</param>
/// <param name="Words">Their words.</param>
/// <param name="Seed">The seed.</param>
/// <param name="Epochs">The epochs run; 0 for a kind that has none.</param>
/// <param name="BestEpoch">The epoch that was kept, from 1.</param>
/// <param name="DevSentences">The trees held out, which may be none.</param>
/// <param name="DevF1">The kept epoch's F1 on them.</param>
public sealed record TrainingSummary(
    int Sentences, int Words, int Seed, int Epochs, int BestEpoch, int DevSentences, float DevF1)
{
    internal (string, string) DescribeData() => ("trained on", $"{Sentences:N0} sentences, {Words:N0} words");

    internal (string, string) DescribeScore(string metric) =>
        ($"dev {metric}", DevSentences == 0 ? "not measured" : $"{DevF1:F2} on {DevSentences:N0} sentences");
}

/// <summary>A trained member with all that its file holds.</summary>
public sealed class Model
{
    private readonly IStoredMember _member;
    private readonly Lazy<TokenizerStyle> _tokenizer;

    internal Model(byte[] file, IStoredMember member, TrainingSummary summary, string tokenizerJson, string path)
    {
        (File, _member, Summary) = (file, member, summary);

        // Only raw text needs it, and reading JSON would slow every start.
        _tokenizer = new(() => ReadTokenizer(tokenizerJson)
            ?? throw Storage.StoredFormat.Model.Damaged(path, "its tokenizer style cannot be read"));
    }

    public IMember Member => _member;

    public TrainingSummary Summary { get; }

    public TokenizerStyle Tokenizer => _tokenizer.Value;

    internal byte[] File { get; }

    /// <summary>Facts to show a user, beyond those in the member's <see cref="MemberInfo"/>.</summary>
    public IReadOnlyList<(string Name, string Value)> Describe() =>
        [("format", $"{Storage.StoredFormat.VersionOf(File)}"), .. _member.Describe(Summary)];

    private static TokenizerStyle? ReadTokenizer(string json)
    {
        try
        {
            var style = JsonSerializer.Deserialize(json, ModelJson.Default.TokenizerStyle) ?? new TokenizerStyle();
            IReadOnlyList<string>[] lists = [style.Clitics, style.Abbreviations, style.SentenceStarters, style.BoundPrefixes];
            return lists.Any(list => list.Any(word => word is null)) ? null : style;
        }
        catch (JsonException)
        {
            return null;
        }
    }
}

[JsonSerializable(typeof(TokenizerStyle))]
internal sealed partial class ModelJson : JsonSerializerContext;
