using System.CommandLine;
using CoDecode.Cli.Training;
using CoDecode.Cli.Treebanks;
using CoDecode.Reranking.Clusters;
using CoDecode.Reranking.Features;
using CoDecode.Reranking.Training;
using CoDecode.Treebanks;

namespace CoDecode.Cli.Reranking;

/// <summary>The options that choose a reranker's features and their sources.</summary>
internal sealed class FeatureFlags
{
    private static readonly string Names = string.Join(", ", FamilyNames.All.Select(each => each.Name));

    private readonly Option<string?> _families = new("--features")
    {
        Description = $"Some of {Names}; or none. [default: all, but dependency only with --dependencies]",
        HelpName = "LIST",
    };

    private readonly Option<string?> _clusters = new("--clusters")
    {
        Description = "brown: a paths file, as from 'cluster'. By default the treebank's own words are clustered.",
        HelpName = "PATHS",
    };

    private readonly Option<int> _depth =
        CommonOptions.Number("--cluster-depth", "brown: the bits of a path that name a cluster; 0 tunes it.", 0, 0, 1000);

    private readonly Option<string[]> _dependencies = new("--dependencies")
    {
        Description = "dependency: a CoNLL-U treebank of the language. Without one, the head rules make one of the trees.",
        HelpName = "PATH",
        AllowMultipleArgumentsPerToken = true,
    };

    private readonly Option<string?> _heads = HeadsOption.Create();

    public IReadOnlyList<Option> Options => [_families, _clusters, _depth, _dependencies, _heads];

    public IEnumerable<string?> Files(ParseResult parsed) =>
        [parsed.GetValue(_clusters), parsed.GetValue(_heads), .. parsed.GetValue(_dependencies) ?? []];

    /// <summary>Checks the flags and reads their files. The head rules may depend on the trees, which are read later.</summary>
    public Func<IReadOnlyList<Tree>, RerankerOptions> Read(ParseResult parsed, TreebankOptions reading)
    {
        var (treebanks, heads) = (parsed.GetValue(_dependencies) ?? [], parsed.GetValue(_heads));
        var families = ReadFamilies(parsed.GetValue(_families))
            ?? FeatureFamilies.All & ~(treebanks.Length == 0 ? FeatureFamilies.Dependency : FeatureFamilies.None);
        (Option Option, FeatureFamilies Family)[] needs =
            [(_clusters, FeatureFamilies.Brown), (_depth, FeatureFamilies.Brown), (_dependencies, FeatureFamilies.Dependency)];
        foreach (var (option, family) in needs.Where(need => !families.HasFlag(need.Family)))
        {
            if (parsed.GetResult(option) is { Implicit: false })
            {
                throw new UsageException($"{option.Name} has no effect unless --features has {FamilyNames.Of(family)}.");
            }
        }

        var rules = HeadsOption.Load(heads, reading.Encoding);
        var clusters = parsed.GetValue(_clusters) is { } paths ? WordClusters.Load(paths, reading.Encoding, Terminal.Note) : null;
        var dependencies = treebanks.Length == 0 ? null : DependencyFlags.Read(treebanks, reading, _dependencies.Name);
        return trees => new RerankerOptions(rules ?? HeadsOption.Learn(heads, trees))
        {
            Families = families,
            Clusters = clusters,
            ClusterDepth = parsed.GetValue(_depth) is > 0 and var depth ? depth : null,
            Dependencies = dependencies,
        };
    }

    private static FeatureFamilies? ReadFamilies(string? list) => list == "none"
        ? FeatureFamilies.None
        : list?.Split(',', StringSplitOptions.TrimEntries).Aggregate(FeatureFamilies.None, (chosen, name) =>
            FamilyNames.All.FirstOrDefault(each => each.Name == name).Family is not FeatureFamilies.None and var family
                ? chosen | family
                : throw new UsageException($"--features takes {Names} or none, not '{name}'."));
}
