using CoDecode.Decoding;
using CoDecode.Members;
using CoDecode.Members.Collins;
using CoDecode.Members.Grammars;
using CoDecode.Members.Latent;
using CoDecode.Members.Span;
using CoDecode.Treebanks;
using CoDecode.Treebanks.Heads;

namespace CoDecode.Reranking.Training;

/// <summary>Trains a member like a given one on other trees, with the settings that its file reveals.</summary>
internal static class Retraining
{
    /// <summary>A warm start, word vectors and an external lexicon are not repeated, as no model keeps its sources.</summary>
    public static IMember Like(Model model, IReadOnlyList<Tree> trees, IReadOnlyList<Tree> dev, int threads)
    {
        var options = new TrainingOptions(model.Member.Info.Name)
        {
            Seed = model.Summary.Seed,
            KeepFunctionTags = model.Member.Info.Labels.Names.Any(FunctionTags.AreIn),
            Threads = threads,
        };
        var retrained = model.Member switch
        {
            SpanMember span =>
                SpanTrainer.Train(trees, dev, options with { Shape = span.Model.Network.Shape, Epochs = model.Summary.Epochs }),
            GrammarMember { Grammar: LatentGrammar latent } => LatentTrainer.Train(trees, dev, options, new LatentOptions
            {
                Grammars = latent.Factors.Length,
                Rounds = latent.Rounds,
                Preterminals = latent.Lexicon.Kind,
            }),
            GrammarMember { Grammar: CollinsGrammar collins } =>
                CollinsTrainer.Train(trees, dev, HeadRules.Parse(collins.HeadRules, "the model's head rules"), options),
            _ => throw new ArgumentException($"A member of kind '{model.Member.Info.Kind}' cannot be reranked.", nameof(model)),
        };
        return retrained.Member;
    }
}
