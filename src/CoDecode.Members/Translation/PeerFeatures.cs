using CoDecode.Decoding;
using CoDecode.Learning.Layers;
using CoDecode.Members.Network;
using CoDecode.Members.Span;

namespace CoDecode.Members.Translation;

/// <summary>How many labels, tags and features a peer has.</summary>
internal sealed record PeerSizes(int Labels, int Tags, int Features)
{
    public static PeerSizes Of(MemberInfo peer) => new(peer.Labels.Names.Count, peer.Tags.Count, peer.Features.Count);

    public int WordInputs => Tags + Features + (2 * Labels);

    public int SpanInputs => Labels + PeerFeatures.UnlabelledInputs;
}

/// <summary>Presents what a peer has sent about a sentence as a network's inputs.</summary>
internal sealed class PeerFeatures(PeerOpinion opinion) : ISpanFeatures
{
    public const int UnlabelledInputs = 3;

    private const int AnyLabel = 0, CrossedLeft = 1, CrossedRight = 2;
    private const float Negligible = 0.02f;

    /// <summary>The peer's rows follow the lexicon's in the embedding table.</summary>
    public static NetworkInput Encode(Sentence sentence, PeerOpinion opinion, Lexicon lexicon, FeatureRowsBuilder rows)
    {
        var (sizes, evidence) = (PeerSizes.Of(opinion.Peer), opinion.Evidence);
        var (tag, feature, start, end) = (0, 0, 0, 0);
        rows.Add(new Feature(lexicon.Find(WordFeatures.SentenceStart)));
        rows.EndRow();
        for (var word = 0; word < opinion.Words; word++)
        {
            if (Knobs.Lexical > 0) lexicon.AddWord(rows, sentence.Words[word]);
            var first = lexicon.Keys.Length;
            AddRow(rows, evidence.Tags, word, ref tag, first);
            AddRow(rows, evidence.Features, word, ref feature, first += sizes.Tags);
            AddRow(rows, evidence.Starts, word, ref start, first += sizes.Features);
            AddRow(rows, evidence.Ends, word, ref end, first + sizes.Labels);
            rows.EndRow();
        }

        rows.Add(new Feature(lexicon.Find(WordFeatures.SentenceEnd)));
        rows.EndRow();
        return new NetworkInput(rows.Build(), new PeerFeatures(opinion));
    }

    public Span<Feature> Describe(int start, int end, Span<Feature> buffer)
    {
        var count = 0;
        var any = 0f;
        foreach (var span in opinion.At(start, end))
        {
            any += span.Posterior;
            foreach (var label in opinion.Peer.Labels.Chains[span.Chain])
            {
                Add(buffer[..^UnlabelledInputs], ref count, UnlabelledInputs + label, span.Posterior);
            }
        }

        var (left, right) = opinion.Crossing(start, end);
        Add(buffer, ref count, AnyLabel, any);
        Add(buffer, ref count, CrossedLeft, Math.Min(left, 2));
        Add(buffer, ref count, CrossedRight, Math.Min(right, 2));
        return buffer[..count];
    }

    private static void Add(Span<Feature> buffer, ref int count, int input, float value)
    {
        if (value >= Negligible && count < buffer.Length)
        {
            buffer[count++] = new Feature(SpanNetwork.LengthBuckets + input, value);
        }
    }

    private static void AddRow(FeatureRowsBuilder rows, SparseSlice table, int word, ref int entry, int firstId)
    {
        // A count grows with the depth of the tree, and a peer may send any value, so it is bounded.
        const float Ceiling = 8;
        for (var last = entry + table.Counts.Span[word]; entry < last; entry++)
        {
            if (table.Values.Span[entry] >= Negligible)
            {
                rows.Add(new Feature(firstId + table.Ids.Span[entry], Math.Min(table.Values.Span[entry], Ceiling)));
            }
        }
    }
}
