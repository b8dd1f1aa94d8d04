using CoDecode.Treebanks;

namespace CoDecode.Members.Span;

/// <summary>
/// The outputs of the tag layer, in groups with a softmax each: first the main tags, then one group per morphological
/// feature, whose first output means that the word lacks the feature.
/// </summary>
internal sealed class TagSet
{
    private readonly Dictionary<string, int> _tagIndex = [];
    private readonly Dictionary<string, (int Group, int Output)> _featureIndex = [];

    /// <summary>The values of one feature must be neighbours in <paramref name="features"/>.</summary>
    public TagSet(string[] tags, string[] features)
    {
        (Tags, Features) = (tags, features);
        for (var i = 0; i < tags.Length; i++)
        {
            _tagIndex[tags[i]] = i;
        }

        List<Range> groups = [new Range(0, tags.Length)];
        for (var i = 0; i < features.Length; i++)
        {
            if (i == 0 || NameOf(features[i]) != NameOf(features[i - 1]))
            {
                groups.Add(groups[^1].End..(groups[^1].End.Value + 1));
            }

            _featureIndex[features[i]] = (groups.Count - 1, groups[^1].End.Value - groups[^1].Start.Value);
            groups[^1] = groups[^1].Start..(groups[^1].End.Value + 1);
        }

        Groups = [.. groups];
    }

    public string[] Tags { get; }

    public string[] Features { get; }

    public Range[] Groups { get; }

    public int Outputs => Groups[^1].End.Value;

    public static TagSet Learn(IReadOnlyList<Tree> trees)
    {
        const int MaxValues = 64;
        var tokens = trees.SelectMany(tree => tree.Tokens);

        // A feature with an open set of values, such as a lemma, is not morphology and would swamp the layer.
        var features = tokens.Select(token => token.Features).Distinct().SelectMany(Split).Distinct()
            .Order(StringComparer.Ordinal)
            .GroupBy(NameOf).Where(values => values.Count() <= MaxValues).SelectMany(values => values);
        return new TagSet([.. tokens.Select(token => token.Tag).Distinct().Order(StringComparer.Ordinal)], [.. features]);
    }

    /// <summary>The index of a main tag, or -1.</summary>
    public int Find(string tag) => _tagIndex.GetValueOrDefault(tag, -1);

    /// <summary>A name for each output, by which another model's can be matched to it.</summary>
    public IEnumerable<string> OutputNames() =>
        Tags.Concat(
            Features.GroupBy(NameOf).SelectMany(values => values.Prepend($"no {values.Key}")).Select(name => $"##{name}"));

    /// <summary>The index in <see cref="Features"/> of an output, from 1, of a feature's group.</summary>
    public int FeatureOf(int group, int output) => Groups[group].Start.Value - Tags.Length - group + output;

    /// <summary>The right output of each group for each word.</summary>
    public int[] Targets(Tree tree)
    {
        var targets = new int[tree.Tokens.Count * Groups.Length];
        for (var word = 0; word < tree.Tokens.Count; word++)
        {
            targets[word * Groups.Length] = _tagIndex[tree.Tokens[word].Tag];
            foreach (var feature in Split(tree.Tokens[word].Features))
            {
                if (_featureIndex.TryGetValue(feature, out var place))
                {
                    targets[(word * Groups.Length) + place.Group] = place.Output;
                }
            }
        }

        return targets;
    }

    private static string[] Split(string features) => features.Split('|', StringSplitOptions.RemoveEmptyEntries);

    private static string NameOf(string feature) => feature.Split('=')[0];
}
