// Streams a file of tokenized sentences, one a line, through a server and prints a tree for each.
#:project ../CoDecode.Client/CoDecode.Client.csproj
#:property PublishAot=false

using System.Text;
using CoDecode.Client;
using CoDecode.Protocol.V1;
using Grpc.Core;

if (args is not [var address, var file] || !Uri.TryCreate(address, UriKind.Absolute, out var url)
    || url.Scheme is not ("http" or "https"))
{
    Console.Error.WriteLine("usage: ParseFile URL FILE");
    return 2;
}

try
{
    var strictUtf8 = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false, throwOnInvalidBytes: true);
    using var client = new ParserClient(url);
    using var output = new StreamWriter(Console.OpenStandardOutput(), strictUtf8, bufferSize: 8192) { NewLine = "\n" };
    var sentences = File.ReadLinesAsync(file, strictUtf8)
        .Select(line => new Sentence { Words = { line.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries) } });
    await foreach (var (index, result) in client.ParseStreamAsync(sentences).Index())
    {
        if (result.Status != SentenceStatus.Ok)
        {
            Console.Error.WriteLine($"{file}:{index + 1}: {result.Message}");
        }

        output.WriteLine(result.Members.FirstOrDefault()?.Trees[0].Brackets);
    }

    return 0;
}
catch (Exception error) when (error is RpcException or IOException or UnauthorizedAccessException or DecoderFallbackException)
{
    Console.Error.WriteLine(error switch
    {
        RpcException call => $"{address}: {call.Status.Detail}",
        DecoderFallbackException => $"{file}: save it as UTF-8",
        _ => error.Message,
    });
    return 1;
}
