using System.Text;
using System.Text.Json;
using CoDecode.Decoding;
using CoDecode.Server.Hosting;
using Google.Protobuf;
using V1 = CoDecode.Protocol.V1;

namespace CoDecode.Server.Tests.Hosting;

[TestClass]
public sealed class JsonRouteTests
{
    private const string Token = "0123456789abcdef";
    private const string Text = /*lang=json*/ """{"text": "Confidential words here", "options": {"requireAllPeers": true}}""";

    private static HostingOptions Http => new() { Http = HostedServer.AnyPort };

    [TestMethod]
    public async Task Parse_WithAPeer_AnswersAsGrpcDoes()
    {
        await using var peer = await HostedServer.StartAsync(new());
        await using var lead = await HostedServer.StartAsync(Http, peer);

        var (status, body) = await PostAsync(lead, "/v1/parse", '\uFEFF' + Text);
        var chart = JsonElement.Parse((await PostAsync(lead, "/v1/chart", Text)).Body);
        var described = JsonParser.Default.Parse<V1.DescribeResponse>((await lead.GetAsync("/v1/describe")).Body);

        var expected = await lead.ParseAsync();
        Assert.AreEqual((200, expected), (status, JsonParser.Default.Parse<V1.ParseResponse>(body).Results.Single()));
        Assert.AreEqual(expected.Members, JsonParser.Default.Parse<V1.Result>(chart.GetProperty("result").ToString()).Members);
        CollectionAssert.AreEqual(
            described.Members.Select(member => member.Name).ToArray(),
            chart.GetProperty("charts").EnumerateArray().Select(member => member.GetProperty("member").GetString()).ToArray());
        Assert.HasCount(2, described.Members);
    }

    [TestMethod]
    [DataRow("", "not a ParseRequest")]
    [DataRow("{\"text\": ", "not a ParseRequest")]
    [DataRow("[[[[", "not a ParseRequest")]
    [DataRow("{\"txet\": \"a\"}", "txet")]
    [DataRow("{\"text\": \"\\ud800\"}", "surrogate")]
    [DataRow("{\"sentences\": [null]}", "null")]
    [DataRow("{\"options\": {\"kBest\": 1e99}}", "range")]
    [DataRow("{\"text\": \"a\", \"sentences\": [{}]}", "not both")]
    public async Task Parse_BadBody_Is400WithTheCause(string body, string cause)
    {
        await using var server = await HostedServer.StartAsync(Http);

        AssertError(400, "INVALID_ARGUMENT", cause, await PostAsync(server, "/v1/parse", body));
    }

    [TestMethod]
    public async Task Parse_WrongMethodTypeOrEncoding_IsRefused()
    {
        await using var server = await HostedServer.StartAsync(Http);

        AssertError(405, "UNIMPLEMENTED", "POST", await server.GetAsync("/v1/parse"));
        AssertError(400, "INVALID_ARGUMENT", "true or false", await server.GetAsync("/v1/describe?allowMissingPeers=maybe"));
        AssertError(415, "INVALID_ARGUMENT", "application/json", await PostAsync(
            server, "/v1/parse", Text, request => request.Content!.Headers.ContentType = new("text/plain")));
        AssertError(400, "INVALID_ARGUMENT", "UTF-8", await PostAsync(
            server, "/v1/parse", "", post => post.Content = new StringContent("\"þ\"", Encoding.Latin1, "application/json")));
    }

    [TestMethod]
    [DataRow("Origin", "http://other.example")]
    [DataRow("Origin", "null")]
    [DataRow("Sec-Fetch-Site", "same-site")]
    [DataRow("Host", "other.example")]
    public async Task Parse_FromAnotherOrigin_Is403(string header, string value)
    {
        await using var server = await HostedServer.StartAsync(Http);

        var own = await PostAsync(server, "/v1/parse", Text, request => request.Headers.Add("Origin", server.Server.HttpAddress));
        var other = await PostAsync(server, "/v1/parse", Text, request => request.Headers.Add(header, value));

        Assert.AreEqual(200, own.Status);
        AssertError(403, "PERMISSION_DENIED", header == "Host" ? "localhost" : "other origins", other);
    }

    [TestMethod]
    public async Task Routes_WithAToken_DemandIt()
    {
        await using var server = await HostedServer.StartAsync(new() { Http = HostedServer.AnyPort, Token = Token });

        AssertError(401, "UNAUTHENTICATED", "required", await PostAsync(server, "/v1/parse", Text));
        AssertError(401, "UNAUTHENTICATED", "required", await PostAsync(server, "/v1/chart", Text));
        AssertError(401, "UNAUTHENTICATED", "wrong", await server.GetAsync("/v1/describe", "another"));
        Assert.AreEqual(200, (await server.GetAsync("/v1/describe", Token)).Status);
    }

    [TestMethod]
    public async Task Parse_PastALimit_NamesIt()
    {
        var options = TestCluster.Options with { MaxMessageBytes = 200, Pipeline = new() { MaxQueuedWords = 20 } };
        await using var server = await HostedServer.StartAsync(Http, options: options);
        static string TextOf(int characters) => $$"""{"text": "{{new string('a', characters)}}"}""";

        AssertError(413, "RESOURCE_EXHAUSTED", "--max-message-bytes is 200", await PostAsync(server, "/v1/chart", TextOf(200)));
        AssertError(413, "RESOURCE_EXHAUSTED", "--max-message-bytes is 200", await PostAsync(
            server, "/v1/parse", TextOf(200), request => request.Headers.TransferEncodingChunked = true));
        AssertError(429, "RESOURCE_EXHAUSTED", "--max-queued-words is 20", await PostAsync(server, "/v1/parse", TextOf(180)));
    }

    [TestMethod]
    public async Task Parse_WhileAGrpcCallTakesTheOnlyStream_Is429()
    {
        using var latch = new Latch();
        await using var server = await HostedServer.StartAsync(
            Http, member: latch.Before(Samples.Members(1)[0]), options: TestCluster.Options with { MaxStreams = 1 });
        var call = server.ParseAsync();
        await latch.Reached;

        var refused = await PostAsync(server, "/v1/chart", Text);
        latch.Open();
        await call;

        AssertError(429, "RESOURCE_EXHAUSTED", "--max-streams is 1", refused);
    }

    [TestMethod]
    public async Task Parse_ReplyPast4Megabytes_Is413()
    {
        await using var server = await HostedServer.StartAsync(Http);
        var sentences = Enumerable.Repeat(new V1.Sentence { Words = { new string('a', 45_000) } }, 50);

        var reply = await PostAsync(server, "/v1/parse", new V1.ParseRequest { Sentences = { sentences } }.ToString());

        AssertError(413, "RESOURCE_EXHAUSTED", "4 MB", reply);
    }

    [TestMethod]
    [DataRow(ChartTrace.MaxWords, 1)]
    [DataRow(ChartTrace.MaxWords + 1, 0)]
    [DataRow(0, 0)]
    public async Task Chart_BySentenceLength_IsPresentUpToTheLimit(int words, int charts)
    {
        await using var server = await HostedServer.StartAsync(Http);
        var sentence = new V1.Sentence { Words = { Enumerable.Repeat("Þjóðleikhússtjórinn", words) } };

        var (status, body) = await PostAsync(server, "/v1/chart", sentence.ToString());

        Assert.AreEqual((200, charts), (status, JsonElement.Parse(body).GetProperty("charts").GetArrayLength()));
    }

    private static void AssertError(int status, string code, string cause, (int Status, string Body) reply)
    {
        var error = JsonElement.Parse(reply.Body);
        Assert.AreEqual((status, code), (reply.Status, error.GetProperty("code").GetString()));
        Assert.Contains(cause, error.GetProperty("message").GetString()!);
    }

    private static async Task<(int Status, string Body)> PostAsync(
        HostedServer server, string path, string body, Action<HttpRequestMessage>? change = null)
    {
        using var client = HostedServer.CreateClient(token: null, tls: null);
        using var request = new HttpRequestMessage(HttpMethod.Post, server.Server.HttpAddress + path)
        {
            Content = new StringContent(body, Encoding.UTF8, "application/json"),
        };
        change?.Invoke(request);
        using var response = await client.SendAsync(request).InTime();
        return ((int)response.StatusCode, await response.Content.ReadAsStringAsync().InTime());
    }
}
