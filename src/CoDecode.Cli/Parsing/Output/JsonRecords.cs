using System.Buffers;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using CoDecode.Decoding;
using CoDecode.Server.Pipeline;
using CoDecode.Treebanks;

namespace CoDecode.Cli.Parsing.Output;

/// <summary>One JSON object a line, with the field names of the protocol's <c>Result</c>.</summary>
internal sealed class JsonRecords
{
    private readonly ArrayBufferWriter<byte> _buffer = new();

    public static string NameOf(Outcome outcome) => JsonNamingPolicy.SnakeCaseLower.ConvertName(outcome.ToString());

    public void Write(SentenceResult result, TextWriter output)
    {
        _buffer.ResetWrittenCount();

        // The output is no part of a page, so letters of every script stay readable.
        var options = new JsonWriterOptions { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };
        using (var json = new Utf8JsonWriter(_buffer, options))
        {
            json.WriteStartObject();
            json.WriteString("id", result.Input.Id);
            json.WriteString("status", NameOf(result.Outcome));
            json.WriteString("message", result.Message);
            WriteObjects(json, "tokens", Enumerable.Range(0, result.Input.Words.Count), i => WriteToken(json, result.Input, i));
            WriteObjects(json, "members", result.Members, member =>
            {
                json.WriteString("name", member.Name);
                WriteObjects(json, "trees", member.Trees, tree => WriteTree(json, tree, member.IsPlaceholder));
                if (member.Explanation is { } explanation)
                {
                    WriteExplanation(json, explanation, result.Input);
                }
            });
            if (result.MissingPeers.Count > 0)
            {
                WriteObjects(json, "missing_peers", result.MissingPeers, peer =>
                {
                    json.WriteString("name", peer.Name);
                    json.WriteString("reason", peer.Reason);
                });
            }

            json.WriteEndObject();
        }

        output.WriteLine(Encoding.UTF8.GetString(_buffer.WrittenSpan));
    }

    private static void WriteToken(Utf8JsonWriter json, SentenceInput input, int index)
    {
        var word = input.Words[index];
        json.WriteString("word", input.Origins?[index].Text ?? word);
        if (input.Origins?[index] is var (text, start, end))
        {
            json.WriteStartObject("offsets");
            json.WriteNumber("start", start);
            json.WriteNumber("end", end);
            json.WriteEndObject();
            if (text != word)
            {
                json.WriteString("spelling", word);
            }
        }
    }

    private static void WriteTree(Utf8JsonWriter json, ScoredTree scored, bool isPlaceholder)
    {
        var tokens = scored.Tree.Tokens;
        WriteObjects(json, "nodes", TreeNode.ListOf(scored, isPlaceholder), node =>
        {
            json.WriteString("label", node.Label);
            json.WriteNumber("start", node.Start);
            json.WriteNumber("end", node.End);
            json.WriteNumber("parent", node.Parent);
            json.WriteNumber("confidence", node.Confidence);
        });
        WriteStrings(json, "tags", tokens.Select(token => token.Tag));
        WriteStrings(json, "features", tokens.Select(token => token.Features));
        if (scored.Tree.Arcs is { Count: > 0 } arcs)
        {
            WriteObjects(json, "arcs", arcs, arc =>
            {
                json.WriteNumber("head", arc.Head);
                json.WriteString("relation", arc.Relation);
            });
        }

        json.WriteNumber("score", scored.Score);
        json.WriteNumber("confidence", scored.Confidence);
        json.WriteString("brackets", tokens.Count == 0 ? "" : BracketWriter.Write(scored.Tree));
        json.WriteBoolean("placeholder", isPlaceholder);
        if (scored.IsPartial)
        {
            json.WriteBoolean("partial", true);
        }
    }

    private static void WriteExplanation(Utf8JsonWriter json, Explanation explanation, SentenceInput input)
    {
        json.WriteStartObject("explanation");
        WriteObjects(json, "added", explanation.Added, change => WriteChange(json, change, input));
        WriteObjects(json, "removed", explanation.Removed, change => WriteChange(json, change, input));
        json.WriteNumber("confidence_alone", explanation.ConfidenceAlone);
        json.WriteEndObject();
    }

    private static void WriteChange(Utf8JsonWriter json, ChangedPhrase change, SentenceInput input)
    {
        json.WriteString("label", change.Phrase.Label);
        json.WriteNumber("start", change.Phrase.Start);
        json.WriteNumber("end", change.Phrase.End);
        WriteStrings(json, "words", ExplanationNotes.WordsOf(change, input));
        if (change.Alone is { } alone)
        {
            json.WriteNumber("confidence_alone", alone);
        }

        if (change.Together is { } together)
        {
            json.WriteNumber("confidence_together", together);
        }
    }

    private static void WriteObjects<T>(Utf8JsonWriter json, string name, IEnumerable<T> items, Action<T> writeFields)
    {
        json.WriteStartArray(name);
        foreach (var item in items)
        {
            json.WriteStartObject();
            writeFields(item);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }

    private static void WriteStrings(Utf8JsonWriter json, string name, IEnumerable<string> items)
    {
        json.WriteStartArray(name);
        foreach (var item in items)
        {
            json.WriteStringValue(item);
        }

        json.WriteEndArray();
    }
}
