using CoDecode.Dependencies.Classifiers;
using CoDecode.Dependencies.Transitions;
using CoDecode.Members.Storage;

namespace CoDecode.Dependencies;

/// <summary>One classifier with the direction in which it reads.</summary>
internal sealed record LrParser(IClassifier Classifier, bool Backward)
{
    public static LrParser Read(PayloadReader reader, ArcLabels labels)
    {
        var (learner, backward) = ((Learner)reader.Int(), reader.Int() != 0);
        PayloadReader.Require(learner is Learner.MaxEnt or Learner.MaxMargin, "its learner is unknown");
        return new(
            learner == Learner.MaxEnt ? MaxEntClassifier.Read(reader, labels.Width) : MarginClassifier.Read(reader, labels.Width),
            backward);
    }

    public static string NameOf(Learner learner, bool backward) =>
        $"{(learner == Learner.MaxEnt ? "maxent" : "margin")} {(backward ? "backward" : "forward")}";

    public void Write(PayloadWriter writer)
    {
        writer.Int((int)Classifier.Learner);
        writer.Int(Backward ? 1 : 0);
        Classifier.Write(writer);
    }

    /// <summary>The derivations, likeliest first. They occupy the search until the last one wanted has been read.</summary>
    public IEnumerable<Derivation> Derive(BestFirstSearch search, ParserInput input, ArcLabels labels, SearchBounds bounds)
    {
        var rules = input.IsConstrained ? new SpanRules(input.Sentence, labels, Backward) : null;
        search.Start(Classifier, input.Words(Backward), rules, bounds);
        while (search.Next() is { } derivation)
        {
            yield return Backward ? derivation.Mirror() : derivation;
        }
    }

    public override string ToString() => NameOf(Classifier.Learner, Backward);
}
