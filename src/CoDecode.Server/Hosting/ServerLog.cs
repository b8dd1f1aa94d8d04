using System.Buffers;
using System.Diagnostics;
using System.Globalization;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using Microsoft.Extensions.Logging;

namespace CoDecode.Server.Hosting;

/// <summary>Writes each event as one line of text or JSON. Servers may share a terminal, so each line names its member.</summary>
/// <param name="level">Only at the debug level are exceptions' messages shown, for they may quote a sentence.</param>
public sealed class ServerLog(string member, bool json, LogLevel level, Action<string> writeLine) : ILoggerProvider
{
    private const string OwnCategory = "CoDecode.Server";

    private static readonly JsonWriterOptions Readable = new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    public ILogger CreateLogger(string categoryName) => new Logger(this, categoryName);

    /// <summary>Says where or how the server runs, whatever the level.</summary>
    public void Announce(string message) => writeLine(json
        ? ToJson(LogLevel.Information, OwnCategory, default, message, [], null)
        : Escape($"{member}: {message}"));

    public void Write(LogLevel severity, string message) => Write(severity, OwnCategory, default, message, [], null);

    public void Dispose()
    {
    }

    private static string NameOf(LogLevel severity) => severity switch
    {
        <= LogLevel.Debug => "debug",
        LogLevel.Information => "info",
        LogLevel.Warning => "warning",
        _ => "error",
    };

    /// <summary>What a peer or client sent can then neither forge a line nor steer the terminal.</summary>
    private static string Escape(string line) => string.Concat(line.Select(c =>
        char.IsControl(c) || c is (>= '\u2028' and <= '\u202E') or (>= '\u2066' and <= '\u2069') ? $"\\u{(int)c:x4}" : $"{c}"));

    private bool Shows(LogLevel severity) => severity >= level && severity != LogLevel.None;

    private void Write(
        LogLevel severity, string category, EventId id, string message, KeyValuePair<string, object?>[] fields, Exception? error)
    {
        if (Shows(severity))
        {
            writeLine(json
                ? ToJson(severity, category, id, message, fields, error)
                : Escape($"{NameOf(severity)}: {member}: {message}{(error is null ? "" : $" {Describe(error)}")}"));
        }
    }

    private string Describe(Exception error)
    {
        var cause = error.GetBaseException();
        var place = cause.StackTrace?.Split('\n', 2, StringSplitOptions.TrimEntries)[0];
        return $"{cause.GetType()}{(level <= LogLevel.Debug ? $": {cause.Message}" : "")} {place}".TrimEnd();
    }

    private string ToJson(
        LogLevel severity, string category, EventId id, string message, KeyValuePair<string, object?>[] fields, Exception? error)
    {
        var buffer = new ArrayBufferWriter<byte>();
        using (var writer = new Utf8JsonWriter(buffer, Readable))
        {
            void Put(string name, string? value)
            {
                if (value is not null)
                {
                    writer.WriteString(name, value);
                }
            }

            writer.WriteStartObject();
            writer.WriteString("time", DateTime.UtcNow);
            Put("level", NameOf(severity));
            Put("member", member);
            Put("category", category);
            Put("event", id.Name is ['L', 'o', 'g', .. var unprefixed] ? unprefixed : id.Name);
            Put("message", message);
            Put("trace_id", Activity.Current?.TraceId.ToString());
            Put("span_id", Activity.Current?.SpanId.ToString());
            Put("exception", error is null ? null : Describe(error));
            Put("stack", error?.GetBaseException().StackTrace);
            writer.WriteStartObject("fields");
            foreach (var (name, value) in fields.Where(field => field.Key != "{OriginalFormat}"))
            {
                Put(JsonNamingPolicy.SnakeCaseLower.ConvertName(name), Convert.ToString(value, CultureInfo.InvariantCulture));
            }

            writer.WriteEndObject();
            writer.WriteEndObject();
        }

        return Encoding.UTF8.GetString(buffer.WrittenSpan);
    }

    private sealed class Logger(ServerLog log, string category) : ILogger
    {
        public bool IsEnabled(LogLevel logLevel) => log.Shows(logLevel);

        public void Log<TState>(
            LogLevel logLevel, EventId eventId, TState state, Exception? exception, Func<TState, Exception?, string> formatter)
        {
            var fields = state as IEnumerable<KeyValuePair<string, object?>> ?? [];
            log.Write(logLevel, category, eventId, formatter(state, exception), [.. fields], exception);
        }

        public IDisposable? BeginScope<TState>(TState state)
            where TState : notnull => null;
    }
}
