using System.CommandLine;
using System.Text;
using CoDecode.Cli.Parsing.Output;
using CoDecode.Cli.Treebanks;
using CoDecode.Dependencies.Ensembles;
using CoDecode.Treebanks;
using CoDecode.Treebanks.Conllu;

namespace CoDecode.Cli.Combining;

internal sealed class CombineVerb : Command
{
    private readonly Argument<string[]> _files = new("FILE")
    {
        Description = "CoNLL-U or CoNLL-X parses of the same sentences, the best parser's first; - is standard input.",
        Arity = ArgumentArity.OneOrMore,
    };

    private readonly Option<string?> _gold = new("--gold")
    {
        Description = "Gold trees of the same sentences, for the report's accuracies, floor and ceiling. They never vote.",
        HelpName = "GOLD",
    };

    private readonly Option<double> _beta = new("--beta")
    {
        Description = "In an n-best list, a tree votes with its probability to this power.",
        HelpName = "B",
        DefaultValueFactory = _ => 1,
    };

    private readonly Option<Encoding?> _encoding = EncodingOption.Create();
    private readonly SchemeFlags _scheme = new();

    public CombineVerb()
        : base("combine", "Combine several parsers' dependency trees, or one parser's n-best trees, by voting.")
    {
        Arguments.Add(_files);
        Array.ForEach<Option>([.. _scheme.Options, _gold, _beta, _encoding], Options.Add);
        SetAction(Run);
    }

    private static void CheckPaths(string[] paths)
    {
        // A list of paths takes any word, so a misspelt option would pass for a file.
        if (Array.Find(paths, path => path is ['-', _, ..] && !Path.Exists(path)) is { } unknown)
        {
            throw new UsageException($"Unrecognized option '{unknown}'.");
        }

        if (paths.Count(path => path == TextInput.StandardInput) > 1)
        {
            throw new UsageException("Only one file can be standard input.");
        }
    }

    /// <summary>A malformed parse abstains. Learned weights need every parser, so the others then vote equally.</summary>
    private static DependencySentence? Combine(
        DependencySentence?[] versions, DependencySentence? gold, LearnedVoting? voting, AgreementReport report)
    {
        DependencySentence[] sound = [.. versions.OfType<DependencySentence>()];
        if (sound.Length == 0)
        {
            return null;
        }

        var parses = Array.ConvertAll(sound, RateParameter.TreeOf);
        var complete = sound.Length == versions.Length;
        var combined = complete && voting is not null
            ? voting.Combine(parses)
            : Voting.Combine(parses, Array.ConvertAll(parses, _ => 1.0));
        if (complete)
        {
            report.Add(parses, combined, gold?.ToTree());
        }

        return sound[0].With(combined);
    }

    private int Run(ParseResult parsed)
    {
        var (files, gold, beta) = (parsed.GetRequiredValue(_files), parsed.GetValue(_gold), parsed.GetValue(_beta));
        string[] paths = gold is null ? files : [.. files, gold];
        CheckPaths([.. paths, .. _scheme.FilesToLearn(parsed)]);
        if (!double.IsFinite(beta) || beta < 0)
        {
            throw new UsageException("--beta must be a number of at least 0.");
        }

        var reader = new AlignedFiles(parsed.GetValue(_encoding), beta);
        var voting = _scheme.Learn(parsed, files.Length, reader);
        var report = new AgreementReport(files);
        try
        {
            using var output = PipeOutput.Open();
            output.AutoFlush = paths.Contains(TextInput.StandardInput);
            foreach (var versions in reader.Read(paths))
            {
                if (Combine(versions[..files.Length], gold is null ? null : versions[^1], voting, report) is { } sentence)
                {
                    output.Write(ConlluWriter.Write(sentence));
                }
            }

            output.Flush();
            report.Print();
        }
        catch (IOException error) when (PipeOutput.ReaderHasGone(error))
        {
            // As with 'codecode combine | head': nobody wants the rest.
        }

        return reader.HadFaults ? ExitStatus.Failed : ExitStatus.Success;
    }
}
