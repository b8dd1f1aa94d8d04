namespace CoDecode.Treebanks.Conllu;

/// <summary>Groups lines into sentences. It hands each out at its blank line, without waiting for the next.</summary>
internal static class ConlluScanner
{
    public static IEnumerable<ConlluEntry> Scan(IEnumerable<string> lines, string file, bool headsRequired, Action<string>? note)
    {
        SentenceBuilder? sentence = null;
        List<string> comments = [];
        var (number, sawFullRow, commentCount, commentCharacters) = (0, false, 0, 0L);
        foreach (var whole in lines)
        {
            number++;
            var line = RowSyntax.WithoutMargin(whole);

            // A line that was cut short may only seem to be blank.
            if (line is ['#', ..] || (line is [] && whole.Length >= ConlluReader.MaxCharacters))
            {
                commentCount++;
                commentCharacters += whole.Length + 1;
                if (commentCharacters <= ConlluReader.MaxCharacters)
                {
                    // Spreadsheets pad every line to the widest.
                    comments.Add(line.TrimEnd('\t'));
                }

                continue;
            }

            var columns = line.Length == 0 ? null : RowSyntax.Split(line);
            if (sentence is not null && (columns is null || (sentence.HasWords && RowSyntax.IsOpening(columns[0]))))
            {
                if (columns is not null)
                {
                    note?.Invoke($"warning: {file}: line {number}: a sentence starts without a blank line before it");
                }

                yield return sentence.Finish();
                sentence = null;
            }

            if (columns is not null)
            {
                // Among full rows, a short one is damaged.
                sawFullRow |= columns.Length == RowSyntax.Columns;
                var width = !sawFullRow && columns.Length == RowSyntax.ShortColumns ? columns.Length : RowSyntax.Columns;
                sentence ??= new SentenceBuilder(file, number, headsRequired, width);
                sentence.Add(comments, columns, commentCharacters + whole.Length + 1, number);
                comments.Clear();
                (commentCount, commentCharacters) = (0, 0);
            }
        }

        if (sentence is not null)
        {
            yield return sentence.Finish();
        }

        if (commentCount > 0)
        {
            note?.Invoke($"{file}: passed over {TreeFileReader.Count(commentCount, "comment")} that no sentence follows");
        }
    }
}
