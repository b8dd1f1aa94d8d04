using System.Text;
using System.Text.Json;
using CoDecode.Treebanks;

namespace CoDecode.Cli.Parsing.Hosting;

/// <summary>A key of a configuration file, with its values as they would be typed. A null or an empty list has none.</summary>
internal sealed record ConfigEntry(string Key, string[] Values, int Line);

/// <summary>Reads a JSON object of options. Comments and trailing commas are allowed.</summary>
internal static class ConfigFile
{
    private const int MaxCharacters = 1 << 20;

    private static readonly JsonReaderOptions Lenient =
        new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip };

    public static List<ConfigEntry> Read(string path)
    {
        using var input = TextInput.Open(path, encoding: null, note: null);
        var text = new char[MaxCharacters + 1];
        var length = ReadText(input, text, path);
        if (length > MaxCharacters)
        {
            throw new BadInputException($"{path}: larger than 1 MB");
        }

        var json = Encoding.UTF8.GetBytes(text, 0, length);
        var reader = new Utf8JsonReader(json, Lenient);
        try
        {
            return ReadObject(ref reader, json, path);
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            var line = (int?)(error as JsonException)?.LineNumber + 1 ?? LineOf(reader, json);
            throw new BadInputException(path, line, "not valid JSON");
        }
    }

    private static int ReadText(TextReader input, char[] text, string path)
    {
        try
        {
            return input.ReadBlock(text);
        }
        catch (BadInputException error)
        {
            // The reader's own advice is --encoding, which servers do not have.
            throw new BadInputException($"{path}: not UTF-8 text; save it as UTF-8", error);
        }
    }

    private static List<ConfigEntry> ReadObject(ref Utf8JsonReader reader, byte[] json, string path)
    {
        if (!reader.Read() || reader.TokenType != JsonTokenType.StartObject)
        {
            throw new BadInputException(path, 1, """expected a JSON object, such as {"model": "a.model"}""");
        }

        var entries = new Dictionary<string, ConfigEntry>();
        var (line, counted) = (1, 0);
        while (reader.Read() && reader.TokenType == JsonTokenType.PropertyName)
        {
            line += json.AsSpan(counted..(int)reader.TokenStartIndex).Count((byte)'\n');
            counted = (int)reader.TokenStartIndex;
            var key = reader.GetString()!;
            var value = JsonElement.ParseValue(ref reader);
            JsonElement[] items = value.ValueKind switch
            {
                JsonValueKind.Array => [.. value.EnumerateArray()],
                JsonValueKind.Null => [],
                _ => [value],
            };
            var values = Array.ConvertAll(items, item => AsTyped(item)
                ?? throw new BadInputException(path, line, $"'{key}' takes a string, a number, true, false or a list of them"));
            if (!entries.TryAdd(key, new ConfigEntry(key, values, line)))
            {
                throw new BadInputException(path, line, $"'{key}' is given twice");
            }
        }

        // Fails on anything after the object.
        reader.Read();
        return [.. entries.Values];
    }

    private static string? AsTyped(JsonElement value) => value.ValueKind switch
    {
        JsonValueKind.String => value.GetString(),

        // Templating tools write large whole numbers as 4.194304e+06.
        JsonValueKind.Number when value.TryGetDouble(out var number) && number % 1 == 0 && Math.Abs(number) <= int.MaxValue =>
            $"{(int)number}",
        JsonValueKind.Number or JsonValueKind.True or JsonValueKind.False => value.GetRawText(),
        _ => null,
    };

    private static int LineOf(in Utf8JsonReader reader, byte[] json) =>
        1 + json.AsSpan(0, (int)reader.TokenStartIndex).Count((byte)'\n');
}
