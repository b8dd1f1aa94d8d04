using CoDecode.Members.Storage;
using CoDecode.Members.Tagging;
using CoDecode.Treebanks;

namespace CoDecode.Members.Collins;

/// <param name="Main">One of the tagger's tags.</param>
/// <param name="Feature">One of the tagger's feature values, or <see cref="RefinedTags.Plain"/>.</param>
internal readonly record struct RefinedTag(int Main, int Feature);

/// <summary>
/// The grammar's tags: each main tag is split by the one morphological feature that says most about its syntax.
/// </summary>
internal sealed class RefinedTags
{
    public const int Plain = -1;

    private readonly RefinedTag[] _tags;
    private readonly int[][] _byMain;

    private RefinedTags(RefinedTag[] tags, int mainTags)
    {
        var byMain = Enumerable.Range(0, tags.Length).ToLookup(tag => tags[tag].Main);
        (_tags, _byMain) = (tags, [.. Enumerable.Range(0, mainTags).Select(main => byMain[main].ToArray())]);
    }

    public int Count => _tags.Length;

    public int MainTags => _byMain.Length;

    /// <summary>Learns from tokens, each with a description of its place in its tree, and gives each token's tag.</summary>
    public static (RefinedTags Tags, Func<Token, int> TagOf) Learn(
        IEnumerable<(Token Token, string Place)> uses, WordTagger tagger)
    {
        var features = tagger.Features.Index().ToDictionary(feature => feature.Item, feature => feature.Index);
        var groups = tagger.Features.GroupBy(feature => feature.Split('=')[0], feature => features[feature]).ToArray();
        var refined = new Dictionary<(string Tag, string Features), RefinedTag>();
        foreach (var ofTag in uses.CountBy(use => (use.Token.Tag, use.Token.Features, use.Place)).GroupBy(use => use.Key.Tag))
        {
            var values = ofTag.Select(use => use.Key.Features).Distinct().ToDictionary(
                text => text, text => text.Split('|').Select(value => features.GetValueOrDefault(value, Plain)).ToArray());
            int ValueOf(string text, IEnumerable<int> group) => values[text].FirstOrDefault(group.Contains, Plain);
            var best = groups.Prepend(Enumerable.Empty<int>())
                .MaxBy(group => Fit(ofTag.Select(use => (ValueOf(use.Key.Features, group), use.Key.Place, use.Value))))!;
            foreach (var text in values.Keys)
            {
                refined[(ofTag.Key, text)] = new RefinedTag(tagger.Set.Find(ofTag.Key), ValueOf(text, best));
            }
        }

        RefinedTag[] tags = [.. refined.Values.Distinct().OrderBy(tag => (tag.Main, tag.Feature))];
        var ids = tags.Index().ToDictionary(tag => tag.Item, tag => tag.Index);
        return (new RefinedTags(tags, tagger.Tags.Count), token => ids[refined[(token.Tag, token.Features)]]);
    }

    public static RefinedTags Read(PayloadReader reader, WordTagger tagger)
    {
        var tags = reader.Array<RefinedTag>().ToArray();
        PayloadReader.Require(
            tags.Length is > 0 and < Keys.FieldValues && tags.Distinct().Count() == tags.Length
                && tags.All(tag =>
                    (uint)tag.Main < tagger.Tags.Count && tag.Feature >= Plain && tag.Feature < tagger.Features.Count),
            "a tag is not the tagger's");
        return new RefinedTags(tags, tagger.Tags.Count);
    }

    public void Write(PayloadWriter writer) => writer.Array<RefinedTag>(_tags);

    public int MainOf(int tag) => _tags[tag].Main;

    /// <summary>Shares each main tag's probability among its refinements, by the probabilities of their features.</summary>
    public void Probabilities(TaggedSentence sentence, int word, Span<float> probabilities)
    {
        const float Least = 1e-4f;
        var features = sentence.FeatureProbabilities(word);
        for (var main = 0; main < _byMain.Length; main++)
        {
            var (marked, total) = (0f, 0f);
            foreach (var tag in _byMain[main])
            {
                marked += probabilities[tag] = _tags[tag].Feature == Plain ? 0 : features[_tags[tag].Feature];
            }

            foreach (var tag in _byMain[main])
            {
                total += probabilities[tag] = Math.Max(Least, _tags[tag].Feature == Plain ? 1 - marked : probabilities[tag]);
            }

            foreach (var tag in _byMain[main])
            {
                probabilities[tag] *= sentence.TagProbabilities(word)[main] / total;
            }
        }
    }

    /// <summary>The log-likelihood of the places given the values, less one for each parameter (Akaike's criterion).</summary>
    private static double Fit(
        IEnumerable<(int Value, string Place, int Count)> uses) => uses.GroupBy(use => use.Value).Sum(ofValue =>
    {
        double total = ofValue.Sum(use => use.Count);
        return ofValue.GroupBy(use => use.Place, use => use.Count).Select(counts => counts.Sum())
            .Sum(count => (count * Math.Log(count / total)) - 1);
    });
}
