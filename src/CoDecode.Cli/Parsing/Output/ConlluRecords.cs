using System.Globalization;
using CoDecode.Server.Pipeline;
using CoDecode.Treebanks;
using CoDecode.Treebanks.Conllu;
using CoDecode.Treebanks.Heads;

namespace CoDecode.Cli.Parsing.Output;

/// <summary>A CoNLL-U sentence for each tree. What a CoNLL input holds beyond the parser's columns is passed through.</summary>
/// <param name="heads">Turns a constituency member's trees into dependencies.</param>
internal sealed class ConlluRecords(HeadRules? heads)
{
    private const string Empty = DependencyRow.Empty;
    private const string Member = "# member = ", Rank = "# rank = ", Score = "# score = ", Status = "# parse_status = ";

    public void Write(SentenceResult result, TextWriter output)
    {
        var source = result.Input.Conllu ?? Tabulate(result.Input);
        foreach (var member in result.Members)
        {
            foreach (var (index, scored) in member.Trees.Index())
            {
                List<(string Key, string Value)> own = [];
                if (result.Input.Members.All)
                {
                    own.Add((Member, member.Name));
                }

                if (result.Input.KBest > 1)
                {
                    own.AddRange((Rank, Number(index + 1)), (Score, scored.Score.ToString("F4", CultureInfo.InvariantCulture)));
                }

                if (member.IsPlaceholder)
                {
                    own.Add((Status, JsonRecords.NameOf(result.Outcome)));
                }

                // An earlier run's status, or a second comment of one name, would describe another tree.
                var kept = source.Comments.Where(comment =>
                    !own.Select(pair => pair.Key).Append(Status).Any(key => comment.StartsWith(key, StringComparison.Ordinal)));
                var rows = member.IsPlaceholder ? Placeholder(source) : Fill(source, Analyse(scored.Tree, member.Name));
                output.Write(ConlluWriter.Write(new([.. kept, .. own.Select(pair => pair.Key + pair.Value)], rows)));
            }
        }
    }

    /// <summary>The row of a word, counted from 0, about which nothing is known.</summary>
    public static DependencyRow BareRow(int word, string form) =>
        new(Number(word + 1), form, Empty, Empty, Empty, Empty, DependencyRow.NoHead, Empty, Empty, Empty);

    private static string Number(int number) => number.ToString(CultureInfo.InvariantCulture);

    private static DependencySentence Tabulate(SentenceInput input)
    {
        var origins = input.Origins;
        bool IsJoined(int word) => word + 1 < origins?.Count && origins[word].End >= origins[word + 1].Start;

        DependencyRow[] rows =
        [
            .. input.Words.Select((word, i) =>
                BareRow(i, origins?[i].Text ?? word) with { Misc = IsJoined(i) ? "SpaceAfter=No" : Empty }),
        ];
        var text = string.Concat(rows.Select((row, i) => IsJoined(i) ? row.Form : $"{row.Form} "));
        return new DependencySentence([$"# sent_id = {input.Id}", $"# text = {text}".TrimEnd(' ')], rows);
    }

    /// <summary>Every word depends on the first. CoNLL-U has no sentence without words, so an empty one gets a row.</summary>
    private static DependencyRow[] Placeholder(DependencySentence source)
    {
        var word = 0;
        return
        [
            .. (source.Words.Any() ? source.Rows : [BareRow(0, Empty)]).Select(row =>
                !row.IsWord ? row : word++ == 0 ? row with { Head = 0, Deprel = "root" } : row with { Head = 1, Deprel = "dep" }),
        ];
    }

    /// <summary>Replaces heads and relations. Tags go only where the input has none, and so does morphology.</summary>
    private static DependencyRow[] Fill(DependencySentence source, IReadOnlyList<DependencyRow> parsed)
    {
        var hasFeatures = source.Words.Any(row => row.Feats != Empty);
        var word = 0;
        return [.. source.Rows.Select(row => row.IsWord ? Merge(row, parsed[word++]) : row)];

        DependencyRow Merge(DependencyRow row, DependencyRow found) => row with
        {
            Upos = row.Upos == Empty && found.Upos != row.Xpos ? found.Upos : row.Upos,
            Xpos = row is { Upos: Empty, Xpos: Empty } ? found.Xpos : row.Xpos,
            Feats = hasFeatures ? row.Feats : found.Feats,
            Head = found.Head,
            Deprel = found.Deprel,
        };
    }

    private IReadOnlyList<DependencyRow> Analyse(Tree tree, string member)
    {
        if (tree.Arcs is not { } arcs)
        {
            return HeadDependencies.Of(tree, heads ?? throw NeedsHeads(member), sentenceId: "").Rows;
        }

        return
        [
            .. tree.Tokens.Select((token, i) => BareRow(i, token.Word) with
            {
                Upos = token.Tag,
                Feats = token.Features,
                Head = arcs[i].Head,
                Deprel = arcs[i].Relation,
            }),
        ];
    }

    private static UsageException NeedsHeads(string member) => new(
        $"The member '{member}' finds phrases, not dependencies. For --output conllu, give its head rules with --heads: "
        + $"{string.Join(", ", HeadRules.BuiltinNames)}, or a file such as 'convert --output rules' prints.");
}
