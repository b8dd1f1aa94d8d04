namespace CoDecode.Treebanks.Scoring;

/// <summary>Reads one file's trees as EVALB sees them: with their roots, empty elements and empty lines.</summary>
internal static class BracketingReader
{
    public static List<Bracketing> Read(List<string> lines, string file, Action<string>? note)
    {
        var scanner = new BracketScanner(backslashEscapes: false);
        var detector = new DialectDetector();
        var sentences = new List<Bracketing>();
        var oneTreeALine = true;
        foreach (var raw in scanner.Scan(new StringReader(string.Join('\n', lines))))
        {
            oneTreeALine &= raw.Nodes.Count == 0 || raw.Nodes[^1].Line == raw.Line;
            if (Build(raw, file, detector.Detect(raw.Nodes)) is { } sentence)
            {
                sentences.Add(sentence);
            }
        }

        if (scanner.FirstProse is var (line, text))
        {
            if (sentences.Count == 0)
            {
                throw new BadInputException(file, line, $"expected bracketed trees, but found '{text}'");
            }

            note?.Invoke($"{file}: passed over text between the trees, first on line {line}: '{text}'");
        }

        if (!oneTreeALine)
        {
            return sentences;
        }

        var blanks = lines.Index().Where(row => row.Item.All(Escaping.IsBlank))
            .Select(row => new Bracketing(file, row.Index + 1, [], []) { IsBlank = true });
        return [.. sentences.GroupBy(sentence => sentence.Line).SelectMany(JoinFragments).Concat(blanks).OrderBy(s => s.Line)];
    }

    /// <summary>The sentence, or null for brackets that hold only IDs or comments.</summary>
    private static Bracketing? Build(RawTree raw, string file, Dialect dialect)
    {
        // Other dialects are beyond EVALB, so they are scored as the clean trees that a model learns from.
        var isPenn = dialect is Dialect.Penn or Dialect.Chinese;
        try
        {
            var rules = isPenn ? new KeepingEmptyElements() : PennRules.For(dialect);
            if (TreeBuilder.Build(raw, file, rules, label => Labels.Clean(label, keepFunctionTags: false)) is not { } tree)
            {
                return null;
            }

            var roots = (isPenn ? RootLabels(raw.Nodes) : [Tree.RootLabel])
                .Select(root => new Constituent(root, 0, tree.Tokens.Count));
            return new Bracketing(file, raw.Line, tree.Tokens, [.. roots, .. tree.Constituents]);
        }
        catch (BadInputException error)
        {
            return new Bracketing(file, raw.Line, [], []) { Fault = error.Message };
        }
    }

    /// <summary>The wrappers around the whole tree, which <see cref="TreeBuilder"/> leaves out.</summary>
    private static IEnumerable<string> RootLabels(IReadOnlyList<RawNode> nodes) => nodes
        .TakeWhile((node, i) => node.Text is null && node.End == nodes.Count && node.Parent == i - 1)
        .Select(node => node.Label)
        .TakeWhile(Bracketing.IsRootLabel);

    /// <summary>Trees that share a line and have no roots are the pieces of one sentence.</summary>
    private static IEnumerable<Bracketing> JoinFragments(IEnumerable<Bracketing> line)
    {
        var pieces = line.ToList();
        if (pieces.Count == 1 || pieces.All(piece => piece.Brackets is [var top, ..] && Bracketing.IsRootLabel(top.Label)))
        {
            return pieces;
        }

        var (tokens, brackets) = (new List<Token>(), new List<Constituent>());
        foreach (var piece in pieces)
        {
            brackets.AddRange(piece.Brackets.Select(b => b with { Start = tokens.Count + b.Start, End = tokens.Count + b.End }));
            tokens.AddRange(piece.Tokens);
        }

        var fault = pieces.Select(piece => piece.Fault).FirstOrDefault(fault => fault is not null);
        return [pieces[0] with { Tokens = tokens, Brackets = brackets, Fault = fault }];
    }

    private sealed class KeepingEmptyElements : PennRules
    {
        public override void AddWords(string tag, string text, TreeBuilder tree) =>
            tree.Add(Labels.ToToken(OneWord(tag, text), tag));
    }
}
