namespace CoDecode.Decoding;

/// <summary>A consensus function of whole hypotheses. It is computed afresh at each cell and never inherited.</summary>
internal interface IHypothesisConsensus
{
    /// <summary>Adds the weighted consensus of each hypothesis in the caches, whose length is the current round's.</summary>
    void AddScores(Chart own, Caches caches, PeerChart peer, float weight, Span<float> scores);
}

/// <summary>A function with its λ and the index of the peer that it listens to.</summary>
internal readonly record struct Term<TFunction>(int Peer, float Weight, TFunction Function);

/// <summary>The terms of the paper's Eq. 2 and 3. Functions may keep scratch state: they serve one batch at a time.</summary>
internal sealed record ConsensusTerms(
    Term<IHypothesisConsensus>[] Hypotheses, Term<IBracketConsensus>[] Brackets, float[] Offsets);
