using System.Collections.Concurrent;
using CoDecode.Decoding;
using CoDecode.Learning;
using CoDecode.Learning.Kernels;
using CoDecode.Members.Network;
using CoDecode.Members.Span;
using CoDecode.Members.Storage;

namespace CoDecode.Members.Tagging;

/// <summary>
/// Predicts main tags and morphology for the members that are not networks. It is the first layer of a span network, with its
/// tag outputs. Any number of threads may share one.
/// </summary>
public sealed class WordTagger
{
    private readonly ConcurrentStack<Scratch> _idle = new();

    internal WordTagger(NetworkShape shape, Lexicon lexicon, TagSet set)
    {
        (Lexicon, Set) = (lexicon, set);
        Network = new SpanNetwork(shape, lexicon.Keys.Length, OutputsFor(set));
    }

    public IReadOnlyList<string> Tags => Set.Tags;

    /// <summary>Values of morphological features, such as <c>Case=nf</c>.</summary>
    public IReadOnlyList<string> Features => Set.Features;

    internal Lexicon Lexicon { get; }

    internal TagSet Set { get; }

    internal SpanNetwork Network { get; }

    /// <summary>A sentence's result does not depend on its batch, but batches of some hundred words are fastest.</summary>
    public TaggedSentence[] Tag(IReadOnlyList<Sentence> batch)
    {
        if (batch.Count == 0)
        {
            return [];
        }

        var scratch = _idle.TryPop(out var borrowed) ? borrowed : new Scratch(new(Network), new(Set), new(Lexicon, Set));
        var scores = scratch.Reader.Encode(batch, scratch.Encoder);
        TaggedSentence[] tagged = [.. batch.Select((sentence, i) => Read(sentence, scratch.Encoder.WordsOf(scores, i), scratch))];
        _idle.Push(scratch);
        return tagged;
    }

    internal static WordTagger Read(PayloadReader reader)
    {
        var set = new TagSet(reader.List(reader.Text), reader.List(reader.Text));
        PayloadReader.Require(set.Tags.Length > 0, "it has no tags");
        var lexicon = SpanModelFormat.ReadLexicon(reader);
        var tagger = new WordTagger(NetworkFormat.ReadShape(reader, OutputsFor(set)), lexicon, set);
        NetworkFormat.ReadWeights(reader, tagger.Network);
        return tagger;
    }

    internal void Write(PayloadWriter writer)
    {
        writer.List(Set.Tags, writer.Text);
        writer.List(Set.Features, writer.Text);
        SpanModelFormat.WriteLexicon(writer, Lexicon);
        NetworkFormat.Write(writer, Network);
    }

    private static NetworkOutputs OutputsFor(TagSet set) => new(Chains: 0, Roles: 0, set.Outputs);

    private TaggedSentence Read(Sentence sentence, Matrix scores, Scratch scratch)
    {
        var tokens = scratch.Tokens.Tag(sentence, scores);
        var width = Tags.Count + Features.Count;
        var probabilities = new float[tokens.Length * width];
        for (var word = 0; word < tokens.Length; word++)
        {
            var row = probabilities.AsSpan(word * width, width);
            foreach (var (group, range) in Set.Groups.Index())
            {
                var values = scores[word][range];
                VectorMath.Softmax(values);
                (group == 0 ? values : values[1..]).CopyTo(group == 0 ? row : row[(Tags.Count + Set.FeatureOf(group, 1))..]);
            }

            if (sentence.Tags is { } given && Set.Find(given[word]) is >= 0 and var known)
            {
                row[..Tags.Count].Clear();
                row[known] = 1;
            }
        }

        return new TaggedSentence(tokens, probabilities, Tags.Count);
    }

    private sealed record Scratch(EncoderPass Encoder, Tagger Tokens, TagReader Reader);
}
