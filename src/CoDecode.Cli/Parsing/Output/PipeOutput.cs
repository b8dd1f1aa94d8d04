using System.Text;
using Microsoft.Win32.SafeHandles;

namespace CoDecode.Cli.Parsing.Output;

/// <summary>Standard output that notices when its reader has gone. The console's stream would go on writing for ever.</summary>
internal static class PipeOutput
{
    private const int BrokenPipe = 32;

    public static StreamWriter Open()
    {
        if (!OperatingSystem.IsWindows())
        {
            // A file is left to the console's stream: this one would not move the position that the shell shares.
            var stream = new FileStream(new SafeFileHandle(1, ownsHandle: false), FileAccess.Write, bufferSize: 0);
            if (!stream.CanSeek)
            {
                return new StreamWriter(stream, new UTF8Encoding(false), bufferSize: 1 << 16);
            }

            stream.Dispose();
        }

        return Terminal.OpenOutput();
    }

    public static bool ReaderHasGone(IOException error) => error.HResult == BrokenPipe;
}
