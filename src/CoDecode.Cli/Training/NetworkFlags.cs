using System.CommandLine;
using CoDecode.Cli.Treebanks;
using CoDecode.Members;
using CoDecode.Members.Network;

namespace CoDecode.Cli.Training;

/// <summary>The options of every verb that trains a network.</summary>
internal sealed class NetworkFlags
{
    private readonly Option<Size?> size = Choice.Create<Size>("--size", "The size of the network. [default: medium]");
    private readonly Option<int> seed = CommonOptions.Number("--seed", "The same seed gives the same result.", 1, minimum: 0);
    private readonly Option<int> epochs = CommonOptions.Number("--epochs", "Passes over the treebank; 0 chooses by its size.", 0, 0, 10_000);
    private readonly Option<int> threads = CommonOptions.Threads();

    private enum Size
    {
        Small,
        Medium,
        Large,
    }

    public void AddTo(Command command) => Array.ForEach<Option>([seed, epochs, size, threads], command.Options.Add);

    public bool HasSize(ParseResult parsed) => parsed.GetValue(size) is not null;

    public TrainingOptions Read(ParseResult parsed, string name) => new(name)
    {
        Seed = parsed.GetValue(seed),
        Epochs = parsed.GetValue(epochs) is > 0 and var count ? count : null,
        Shape = parsed.GetValue(size) switch
        {
            Size.Small => NetworkShape.Small,
            Size.Large => NetworkShape.Large,
            _ => NetworkShape.Medium,
        },
        Threads = parsed.GetValue(threads),
    };
}
