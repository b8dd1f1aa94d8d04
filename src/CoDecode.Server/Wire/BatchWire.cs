using CoDecode.Decoding;
using CoDecode.Server.Pipeline;
using CoDecode.Treebanks;
using V1 = CoDecode.Protocol.V1;

namespace CoDecode.Server.Wire;

/// <summary>The sentences that a lead sends a follower, and the trees that come back.</summary>
internal static class BatchWire
{
    /// <summary>A message is closed once its trees pass this size; one more tree cannot take it near the limit.</summary>
    private const int PartBytes = 1_000_000;

    /// <summary>Far more than any treebank's names take, and little enough for a tree to fit a reply.</summary>
    private const int NameCharactersPerTree = 200_000;

    /// <summary>The lead's limits apply, so a follower accepts whatever some lead could admit.</summary>
    private static readonly PipelineOptions Widest = new() { MaxWords = Limits.Words };

    public static V1.Batch WriteBatch(IReadOnlyList<Job> batch, string receiver) => new()
    {
        Traceparent = System.Diagnostics.Activity.Current?.Id ?? "",
        Sentences =
        {
            batch.Select(job => new V1.BatchSentence
            {
                Words = { job.Sentence.Words },
                Tags = { job.Sentence.Tags ?? [] },
                Features = { job.Sentence.Features ?? [] },
                KBest = job.Sentence.KBest,
                TreesWanted = job.Wanted.Contains(receiver),
                RequiredSpans = { ConstraintWire.Write(job.Sentence.Required) },
                ForbiddenSpans = { ConstraintWire.Write(job.Sentence.Forbidden) },
                Explain = job.Sentence.Explain && job.Wanted.Contains(receiver),
            }),
        },
    };

    /// <exception cref="InvalidDataException">No lead would have admitted the batch.</exception>
    public static Sentence[] ReadBatch(V1.Batch batch)
    {
        if (batch.Sentences.Sum(sentence => sentence.Words.Count) is 0 or > Limits.BatchWords)
        {
            throw new InvalidDataException($"a batch must have from 1 to {Limits.BatchWords} words");
        }

        return [.. batch.Sentences.Select(ReadSentence)];
    }

    public static IEnumerable<V1.Parses> WriteParses(V1.Batch batch, MemberParse[] parses)
    {
        var part = new V1.Parses();
        var indices = new Dictionary<string, int>();
        var bytes = 0;
        for (var s = 0; s < parses.Length; s++)
        {
            foreach (var (scored, isAlone) in batch.Sentences[s].TreesWanted ? ListTrees(parses[s]) : [])
            {
                if (bytes > PartBytes)
                {
                    part.More = true;
                    yield return part;
                    (part, indices, bytes) = (new V1.Parses(), [], 0);
                }

                var tree = scored.Tree;
                var packed = new V1.PackedTree
                {
                    Sentence = s,
                    Score = scored.Score,
                    Confidences = { scored.Confidences },
                    Confidence = scored.Confidence,
                    Alone = isAlone,
                    Partial = scored.IsPartial,
                };
                foreach (var token in tree.Tokens)
                {
                    packed.Tags.Add(IndexOf(token.Tag));
                    packed.Features.Add(IndexOf(token.Features));
                }

                foreach (var (label, start, end) in tree.Constituents)
                {
                    packed.Labels.Add(IndexOf(label));
                    packed.Starts.Add(start);
                    packed.Ends.Add(end);
                }

                foreach (var (head, relation) in tree.Arcs ?? [])
                {
                    packed.Heads.Add(head);
                    packed.Relations.Add(IndexOf(relation));
                }

                part.Trees.Add(packed);
                bytes += 56 + (6 * tree.Tokens.Count) + (11 * tree.Constituents.Count) + (5 * packed.Heads.Count);
            }
        }

        yield return part;

        int IndexOf(string name)
        {
            if (!indices.TryGetValue(name, out var index))
            {
                indices[name] = index = part.Names.Count;
                part.Names.Add(name);
                bytes += 4 + (3 * name.Length);
            }

            return index;
        }
    }

    /// <summary>Adds one message's trees to those of their sentences.</summary>
    /// <exception cref="InvalidDataException">A tree is not a well-formed tree over its sentence.</exception>
    public static void ReadParses(V1.Parses part, IReadOnlyList<Sentence> batch, ReceivedTrees[] received)
    {
        if (part.More && part.Trees.Count == 0)
        {
            throw new InvalidDataException("a part of the parses has no trees");
        }

        foreach (var packed in part.Trees)
        {
            var s = packed.Sentence;
            if (s < 0 || s >= batch.Count || !received[s].Awaits(batch[s], packed.Alone))
            {
                throw new InvalidDataException("a tree came that was not asked for");
            }

            received[s].Add(ReadTree(packed, part, batch[s].Words), packed.Alone);
        }
    }

    private static IEnumerable<(ScoredTree Tree, bool IsAlone)> ListTrees(MemberParse parse)
    {
        var trees = parse.Trees.Select(tree => (tree, false));
        return parse.Alone is { } alone ? trees.Append((alone, true)) : trees;
    }

    private static Sentence ReadSentence(V1.BatchSentence sentence)
    {
        var input = new SentenceInput("", sentence.Words)
        {
            Tags = sentence.Tags.Count > 0 ? sentence.Tags : null,
            Features = sentence.Features.Count > 0 ? sentence.Features : null,
            KBest = sentence.KBest,
            Required = ConstraintWire.Read(sentence.RequiredSpans),
            Forbidden = ConstraintWire.Read(sentence.ForbiddenSpans),
            Explain = sentence.Explain,
        };
        return Admission.FindFault(input, Widest) is { } fault
            ? throw new InvalidDataException(fault.Message)
            : input.ToSentence();
    }

    private static ScoredTree ReadTree(V1.PackedTree packed, V1.Parses part, IReadOnlyList<string> words)
    {
        var phrases = new Constituent[packed.Labels.Count];
        if (packed.Tags.Count != words.Count || packed.Features.Count != words.Count
            || packed.Starts.Count != phrases.Length || packed.Ends.Count != phrases.Length
            || packed.Confidences.Count != phrases.Length
            || packed.Relations.Count != packed.Heads.Count || (packed.Heads.Count > 0 && packed.Heads.Count != words.Count))
        {
            throw new InvalidDataException("the arrays of a tree differ in length");
        }

        if (!float.IsFinite(packed.Score) || !packed.Confidences.Append(packed.Confidence).All(p => p is >= 0 and <= 1))
        {
            throw new InvalidDataException("a score is not a finite number, or a confidence is not a probability");
        }

        if (packed.Tags.Concat(packed.Features).Concat(packed.Labels).Concat(packed.Relations)
            .Sum(name => 8L + NameOf(name).Length) > NameCharactersPerTree)
        {
            throw new InvalidDataException("a tree is too large");
        }

        var tokens = new Token[words.Count];
        for (var i = 0; i < tokens.Length; i++)
        {
            tokens[i] = new Token(words[i], NameOf(packed.Tags[i]), NameOf(packed.Features[i]));
        }

        for (var i = 0; i < phrases.Length; i++)
        {
            phrases[i] = new Constituent(NameOf(packed.Labels[i]), packed.Starts[i], packed.Ends[i]);
        }

        Arc[] arcs = [.. packed.Heads.Zip(packed.Relations, (head, relation) => new Arc(head, NameOf(relation)))];
        if (arcs.Length > 0 && DependencyTrees.FindFault(arcs) is var (word, cause))
        {
            throw new InvalidDataException($"word {word + 1} of a tree: {cause}");
        }

        var tree = new Tree(tokens, phrases) { Arcs = arcs.Length > 0 ? arcs : null };
        var scored = new ScoredTree(tree, packed.Score, packed.Confidences)
        {
            Confidence = packed.Confidence,
            IsPartial = packed.Partial,
        };

        // Listing the nodes proves that the phrases nest.
        _ = TreeNode.ListOf(scored, isPlaceholder: false);
        return scored;

        string NameOf(int index) =>
            index >= 0 && index < part.Names.Count
                ? part.Names[index]
                : throw new InvalidDataException("a tree refers to no name");
    }
}
