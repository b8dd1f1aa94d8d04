using System.CommandLine;
using CoDecode.Members;
using CoDecode.Treebanks;

namespace CoDecode.Cli.Training;

/// <summary>What <c>train</c> was asked for, whatever the kind of member.</summary>
internal sealed record TrainingRequest(
    string[] Treebanks, string? Dev, string Output, TreebankOptions Reading, TrainingOptions Options)
{
    /// <summary>Finds more trees to train on. It is asked once the dev set is settled, so none of them gets into that.</summary>
    public Func<TrainingData, IReadOnlyList<Tree>> FindMore { get; init; } = _ => [];

    /// <summary>Every kind gets its trees here. One that does not learn from brackets brings its own reader.</summary>
    public TrainingData ReadTrees(Func<string[], TreebankOptions, List<Tree>>? read = null)
    {
        read ??= TrainingData.ReadUsable;
        return TrainingData.Of(read(Treebanks, Reading), Dev is null ? null : read([Dev], Reading), FindMore);
    }

    public void Save(Model model, string metric = "F1")
    {
        ModelFile.Save(model, Output);
        Terminal.Note($"Wrote {Output}{(model.Summary.DevSentences == 0 ? "" : $": dev {metric} {model.Summary.DevF1:F2}")}.");
    }
}

/// <summary>The options of <c>train</c> that belong to one kind of member, and its training.</summary>
internal interface IKindFlags
{
    string Kind { get; }

    IReadOnlyList<Option> Options { get; }

    /// <summary>Checks the options before it reads the treebank, and writes the model.</summary>
    void Train(ParseResult parsed, TrainingRequest request);
}
