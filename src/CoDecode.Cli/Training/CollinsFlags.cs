using System.CommandLine;
using CoDecode.Cli.Treebanks;
using CoDecode.Members.Collins;

namespace CoDecode.Cli.Training;

internal sealed class CollinsFlags : IKindFlags
{
    private readonly Option<string?> _heads = HeadsOption.Create();

    public string Kind => "collins";

    public IReadOnlyList<Option> Options => [_heads];

    public void Train(ParseResult parsed, TrainingRequest request)
    {
        var heads = parsed.GetValue(_heads);
        OutputPath.Check(request.Output, inputs: [heads]);
        var given = HeadsOption.Load(heads, request.Reading.Encoding);
        var data = request.ReadTrees();
        request.Save(CollinsTrainer.Train(data.Train, data.Dev, given ?? HeadsOption.Learn(heads, data.Train), request.Options));
    }
}
