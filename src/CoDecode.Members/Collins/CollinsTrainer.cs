using CoDecode.Members.Grammars;
using CoDecode.Treebanks;
using CoDecode.Treebanks.Heads;

namespace CoDecode.Members.Collins;

/// <summary>Trains Collins's head-driven Model 2, by counting the decisions that generate a treebank.</summary>
public static class CollinsTrainer
{
    /// <summary>The trees have their function tags, and every tree has a word.</summary>
    public static Model Train(IReadOnlyList<Tree> trees, IReadOnlyList<Tree> dev, HeadRules rules, TrainingOptions options)
    {
        var training = new GrammarTraining(trees, dev, options);
        options.Note("Counting heads, frames and modifiers.");
        var grammar = Estimate(training, rules);
        if (training.HasDev)
        {
            options.Note("Parsing the dev set.");
        }

        return training.Finish(grammar);
    }

    internal static CollinsGrammar Estimate(GrammarTraining training, HeadRules rules)
    {
        var treebank = new EncodedTreebank(training, rules);
        var model = new CollinsModel(treebank.Inventory);
        foreach (var derivation in treebank.Derivations)
        {
            derivation.Walk(model, model.Observe, model.Observe);
        }

        return new CollinsGrammar(model, training.Labels, rules.Text);
    }
}
