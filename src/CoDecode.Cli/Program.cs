using System.CommandLine;
using CoDecode.Cli.Adapting;
using CoDecode.Cli.Clustering;
using CoDecode.Cli.Combining;
using CoDecode.Cli.Fusing;
using CoDecode.Cli.Parsing;
using CoDecode.Cli.Reranking;
using CoDecode.Cli.Scoring;
using CoDecode.Cli.Training;
using CoDecode.Cli.Treebanks;
using CoDecode.Treebanks;

namespace CoDecode.Cli;

internal static class Program
{
    private static async Task<int> Main(string[] args)
    {
        CoDecode.Dependencies.DependencyKind.Register();
        var root = new RootCommand("Constituency parsing in which parsers trained on different treebanks decode together.");

        // Building the other verbs would only lengthen the start of the one whose speed matters most.
        foreach (var verb in args is ["parse", ..] ? [new ParseVerb()] : AllVerbs())
        {
            root.Subcommands.Add(verb);
        }

        var parsed = root.Parse(args, new ParserConfiguration { ResponseFileTokenReplacer = null });
        try
        {
            if (parsed.Action is System.CommandLine.Invocation.ParseErrorAction)
            {
                throw new UsageException(string.Join(Environment.NewLine, parsed.Errors.Select(error => error.Message)));
            }

            // Without a termination timeout Ctrl+C simply ends the process; verbs that must clean up listen for it themselves.
            return await parsed.InvokeAsync(
                new InvocationConfiguration { EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = null });
        }
        catch (UsageException error)
        {
            var verb = parsed.CommandResult.Command == root ? "" : $"{parsed.CommandResult.Command.Name} ";
            Terminal.Note($"error: {error.Message}");
            Terminal.Note($"See 'codecode {verb}--help'.");
            return ExitStatus.BadUsage;
        }
        catch (Exception error) when (error is BadInputException or IOException or UnauthorizedAccessException)
        {
            Terminal.Note($"error: {error.Message}");
            return ExitStatus.Failed;
        }
    }

    private static Command[] AllVerbs() =>
    [
        .. TrainingVerbs.Create(), new AdaptVerb(),
        .. ParsingVerbs.Create(), .. ScoringVerbs.Create(), .. TreebankVerbs.Create(),
        new CombineVerb(), new JackknifeVerb(), new FuseVerb(), new RerankVerb(), new ClusterVerb(),
    ];
}
