using System.CommandLine;
using CoDecode.Cli.Treebanks;
using CoDecode.Members.Latent;
using CoDecode.Members.Latent.Words;
using CoDecode.Treebanks;

namespace CoDecode.Cli.Training;

internal sealed class LatentFlags : IKindFlags
{
    /// <summary>A longer run of words without a sentence's end is tagged in pieces.</summary>
    private const int LongestSentence = 300;

    private readonly Option<int> _grammars =
        CommonOptions.Number("--grammars", "latent: the number of grammars in the product.", 1, 1, LatentOptions.MaxGrammars);

    private readonly Option<int> _rounds = CommonOptions.Number(
        "--rounds", "latent: rounds of splitting and merging; 0 chooses by the treebank's size.", 0, 0, LatentOptions.MaxRounds);

    private readonly Option<Preterminals?> _preterminals =
        Choice.Create<Preterminals>("--preterminals", "latent: main tags, or tags with their morphology. [default: main]");

    private readonly Option<RareWords?> _rareWords = Choice.Create<RareWords>(
        "--rare-words", "latent: replace them by predicted tags, or extend the lexicon. [default: replace]");

    private readonly Option<string?> _lexicon = new("--lexicon")
    {
        Description = "latent: for extendlex, lines of a word, a tag and perhaps a count.",
        HelpName = "FILE",
    };

    private readonly Option<string?> _rawText = new("--raw-text")
    {
        Description = "latent: for extendlex, plain text whose predicted tags extend the lexicon.",
        HelpName = "FILE",
    };

    public string Kind => "latent";

    public IReadOnlyList<Option> Options => [_grammars, _rounds, _preterminals, _rareWords, _lexicon, _rawText];

    public void Train(ParseResult parsed, TrainingRequest request)
    {
        var (lexicon, rawText) = (parsed.GetValue(_lexicon), parsed.GetValue(_rawText));
        var rareWords = (lexicon ?? rawText) is null ? RareWords.Replace : RareWords.ExtendLex;
        if (parsed.GetValue(_rareWords) is { } chosen && chosen != rareWords)
        {
            throw new UsageException(chosen == RareWords.ExtendLex
                ? "--rare-words extendlex needs --lexicon or --raw-text."
                : "--lexicon and --raw-text have no effect with --rare-words replace.");
        }

        OutputPath.Check(request.Output, inputs: [lexicon, rawText]);
        var external = lexicon is null ? null : ExternalLexicon.Read(lexicon, request.Reading.Encoding, Terminal.Note);
        using var text = rawText is null ? null : TextInput.Open(rawText, request.Reading.Encoding, Terminal.Note);
        var data = request.ReadTrees();
        var latent = new LatentOptions
        {
            Grammars = parsed.GetValue(_grammars),
            Rounds = parsed.GetValue(_rounds) is > 0 and var rounds ? rounds : null,
            Preterminals = parsed.GetValue(_preterminals) ?? Preterminals.Main,
            RareWords = rareWords,
            Lexicon = external,
            RawText = text is null
                ? null
                : Sentences(text, TextInput.NameOf(rawText!), new Tokenizer(TokenizerStyle.Learn(data.Train))),
        };
        request.Save(LatentTrainer.Train(data.Train, data.Dev, request.Options, latent));
    }

    private static IEnumerable<IReadOnlyList<string>> Sentences(TextReader text, string name, Tokenizer tokenizer)
    {
        var isEmpty = true;
        while (text.ReadLine() is { } line)
        {
            foreach (var words in tokenizer.Split(line)
                .SelectMany(tokens => tokens.Select(token => token.Word).Chunk(LongestSentence)))
            {
                isEmpty = false;
                yield return words;
            }
        }

        if (isEmpty)
        {
            throw new BadInputException($"{name}: this text has no words");
        }
    }
}
