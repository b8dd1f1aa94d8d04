using System.CommandLine;
using CoDecode.Cli.Treebanks;
using CoDecode.Members;
using CoDecode.Members.Network;

namespace CoDecode.Cli.Training;

/// <summary>The options of every verb that trains a network.</summary>
internal sealed class NetworkFlags
{
    private readonly Option<Size?> _size = Choice.Create<Size>("--size", "The size of the network. [default: medium]");
    private readonly Option<int> _seed = CommonOptions.Number("--seed", "The same seed gives the same result.", 1, minimum: 0);
    private readonly Option<int> _epochs =
        CommonOptions.Number("--epochs", "Passes over the treebank; 0 chooses by its size.", 0, 0, 10_000);
    private readonly Option<int> _threads = CommonOptions.Threads();

    private enum Size
    {
        Small,
        Medium,
        Large,
    }

    public IReadOnlyList<Option> ShapeOptions => [_epochs, _size];

    public Option Seed => _seed;

    public void AddTo(Command command) => Array.ForEach<Option>([_seed, _epochs, _size, _threads], command.Options.Add);

    public bool HasSize(ParseResult parsed) => parsed.GetValue(_size) is not null;

    public TrainingOptions Read(ParseResult parsed, string name) => new(name)
    {
        Seed = parsed.GetValue(_seed),
        Epochs = parsed.GetValue(_epochs) is > 0 and var count ? count : null,
        Shape = parsed.GetValue(_size) switch
        {
            Size.Small => NetworkShape.Small,
            Size.Large => NetworkShape.Large,
            _ => NetworkShape.Medium,
        },
        Threads = parsed.GetValue(_threads),
    };
}
