using System.Text;

namespace CoDecode.Cli;

/// <summary>Data goes to standard output, messages to standard error; both are UTF-8 whatever the locale.</summary>
internal static class Terminal
{
    private static readonly UTF8Encoding Utf8 = new(encoderShouldEmitUTF8Identifier: false);

    /// <summary>A buffered writer that ends lines with a line feed on every system.</summary>
    public static StreamWriter OpenOutput() => new(Console.OpenStandardOutput(), Utf8, bufferSize: 1 << 16) { NewLine = "\n" };

    /// <summary>Prints a message. It may quote a user's text, so control characters never reach the terminal.</summary>
    public static void Note(string message)
    {
        var shown = string.Concat(message.Select(c => char.IsControl(c) && c is not ('\n' or '\r' or '\t') ? '\uFFFD' : c));
        using var error = Console.OpenStandardError();
        error.Write(Utf8.GetBytes(shown + Environment.NewLine));
    }
}
