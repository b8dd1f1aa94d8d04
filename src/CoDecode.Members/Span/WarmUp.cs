using CoDecode.Decoding;
using CoDecode.Learning;
using CoDecode.Members.Network;

namespace CoDecode.Members.Span;

/// <summary>Vector code cannot be compiled ahead of time. A spare thread can have it compiled while a model is being read.</summary>
public static class WarmUp
{
    /// <summary>Decodes a few sentences with a tiny blank model.</summary>
    public static void Run()
    {
        ulong[] keys = [WordFeatures.SentenceStart, WordFeatures.SentenceEnd];
        var model = new SpanModel(
            new NetworkShape(16, 16, 2, 16), new Lexicon(keys, keys.Length), new LabelSet(["X"], [[0]]), new RoleSet([]),
            new TagSet(["T"], []));
        model.Network.Words.UseRounded(new byte[keys.Length * model.Network.Words.Width], new float[keys.Length]);
        var scratch = new MatrixBuffer();
        foreach (var layer in model.Network.Linears)
        {
            layer.Load(new byte[sizeof(float) * layer.Inputs * layer.Outputs], scratch);
        }

        // As sentences of 1 to 6 words end one by one, the kernel meets every height of tile.
        Sentence[] batch = [.. Enumerable.Range(1, 6).Select(words => new Sentence([.. Enumerable.Repeat("w", words)]))];
        new MemberDecoder(new SpanMember(model, "", "", []), [], new ConsensusOptions()).DecodeAlone(batch);
    }
}
