using System.Text;
using CoDecode.Dependencies.Ensembles;
using CoDecode.Treebanks;

namespace CoDecode.Cli.Combining;

/// <summary>The agreement table and, given gold trees, the scores from floor to ceiling.</summary>
internal sealed class AgreementReport(IReadOnlyList<string> files)
{
    private readonly AgreementTable _unlabelled = new(labelled: false);
    private readonly AgreementTable _labelled = new(labelled: true);

    public void Add(IReadOnlyList<Tree> parses, Tree combined, Tree? gold)
    {
        _unlabelled.Add(parses, combined, gold);
        _labelled.Add(parses, combined, gold);
    }

    public void Print()
    {
        var text = new StringBuilder();
        if (files.Count > 1 && _labelled.Rows.Any())
        {
            AppendAgreement(text, "Agreement on heads", _unlabelled);
            AppendAgreement(text, "On heads and relations", _labelled);
        }

        if (_labelled.HasGold)
        {
            AppendScores(text);
        }

        if (text.Length > 0)
        {
            Terminal.Note(text.ToString().TrimEnd());
        }
    }

    private static void AppendAgreement(StringBuilder text, string title, AgreementTable table) => AppendTable(
        text,
        [
            [title, "Words", table.HasGold ? "Accuracy" : ""],
            .. table.Rows.Select(row => new[] { row.Split, $"{row.Words}", $"{row.Accuracy:F2}" }),
        ]);

    private static void AppendTable(StringBuilder text, string[][] rows)
    {
        var width = rows.Max(row => row[0].Length);
        text.AppendLine();
        foreach (var row in rows)
        {
            text.AppendLine((row[0].PadRight(width) + string.Concat(row.Skip(1).Select(cell => cell.PadLeft(10)))).TrimEnd());
        }
    }

    private void AppendScores(StringBuilder text) => AppendTable(
        text,
        [
            ["", "UAS", "LAS", "Whole U", "Whole L"],
            Row("Floor", table => table.Floor),
            .. files.Select((file, parse) => Row(TextInput.NameOf(file), table => table.OfParse(parse))),
            Row("Majority floor", table => table.MajorityFloor),
            Row("Majority ceiling", table => table.MajorityCeiling),
            Row("Combined", table => table.Combined),
            Row("Ceiling", table => table.Ceiling),
        ]);

    private string[] Row(string name, Func<AgreementTable, Attachment> scoreOf)
    {
        var (heads, arcs) = (scoreOf(_unlabelled), scoreOf(_labelled));
        return [name, $"{heads.Words:F2}", $"{arcs.Words:F2}", $"{heads.Sentences:F2}", $"{arcs.Sentences:F2}"];
    }
}
