namespace CoDecode.Decoding;

/// <summary>A step that the lead's trees go through after decoding. Any number of threads may call it.</summary>
public interface IListStage
{
    /// <summary>What a message calls it, such as <c>fusion</c>.</summary>
    string Name { get; }

    /// <summary>How many trees it wants for each sentence.</summary>
    int ListSize { get; }

    /// <summary>Returns each sentence's new trees, best first. A sentence's result does not depend on its batch.</summary>
    IReadOnlyList<ScoredTree>[] Apply(IReadOnlyList<TreeList> batch);
}

/// <summary>At least one whole tree of a sentence, best first.</summary>
/// <param name="Sentence">The sentence, whose constraints the trees obey.</param>
/// <param name="Trees">The trees, which share their tokens.</param>
/// <param name="Calibration">What made their confidences. It differs with the peers that advised on them.</param>
public readonly record struct TreeList(Sentence Sentence, IReadOnlyList<ScoredTree> Trees, Calibration Calibration);
