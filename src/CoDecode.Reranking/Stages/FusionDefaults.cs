using CoDecode.Decoding;
using CoDecode.Members.Collins;
using CoDecode.Members.Latent;
using CoDecode.Reranking.Fusion;

namespace CoDecode.Reranking.Stages;

/// <summary>The settings for a member's own lists, as chosen on dev sets.</summary>
public static class FusionDefaults
{
    /// <summary>
    /// Confidences vote. They sum over all trees, so a short list will do, and unlike scores they mean the same for a product of
    /// grammars and with any peers.
    /// </summary>
    public static FusionOptions For(MemberInfo member) => new()
    {
        Weighting = Weighting.Confidence,
        N = 5,
        Threshold = member.Kind switch
        {
            LatentGrammar.KindName => 0.45,
            CollinsGrammar.KindName => 0.5,
            _ => 0.4,
        },
    };
}
