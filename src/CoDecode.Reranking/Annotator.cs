using CoDecode.Decoding;
using CoDecode.Members;
using CoDecode.Members.Tagging;
using CoDecode.Reranking.Features;

namespace CoDecode.Reranking;

/// <summary>A reranker's own models for the families that need one, so that it asks nothing of a list but the trees.</summary>
internal sealed record Annotator(WordTagger? Tagger, Model? Dependencies, Model? Network)
{
    public Annotation[] Annotate(IReadOnlyList<Sentence> batch)
    {
        if (batch.Count == 0)
        {
            return [];
        }

        var tagged = Tagger?.Tag(batch);
        var (parsed, passes) = (Dependencies?.Member.AnalyseAlone(batch), Network?.Member.AnalyseAlone(batch));
        return
        [
            .. batch.Select((_, i) => new Annotation(tagged?[i].Tokens, parsed?[i].Trees![0].Tree.Arcs)
            {
                Opinion = passes is null ? null : new SecondOpinion(passes[i], Network!.Member.Info.Labels),
            }),
        ];
    }
}
