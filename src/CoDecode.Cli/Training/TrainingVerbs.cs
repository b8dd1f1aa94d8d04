using System.CommandLine;

namespace CoDecode.Cli.Training;

internal static class TrainingVerbs
{
    public static Command[] Create() => [new TrainVerb(), new TuneVerb()];
}
