using System.Threading.Channels;
using CoDecode.Server.Pipeline;

namespace CoDecode.Cli.Parsing.Input;

/// <summary>Reads on a thread of its own, because waiting for input must not hold up one that decodes.</summary>
internal static class BackgroundReader
{
    private const int SentencesAhead = 512;

    public static IAsyncEnumerable<SentenceInput> Start(IEnumerable<SentenceInput> sentences)
    {
        var channel = Channel.CreateBounded<SentenceInput>(SentencesAhead);
        new Thread(() => Copy(sentences, channel.Writer)) { IsBackground = true, Name = "input" }.Start();
        return channel.Reader.ReadAllAsync();
    }

    private static void Copy(IEnumerable<SentenceInput> sentences, ChannelWriter<SentenceInput> writer)
    {
        try
        {
            foreach (var sentence in sentences)
            {
                writer.WriteAsync(sentence).AsTask().GetAwaiter().GetResult();
            }

            writer.Complete();
        }
        catch (Exception error)
        {
            writer.Complete(error);
        }
    }
}
