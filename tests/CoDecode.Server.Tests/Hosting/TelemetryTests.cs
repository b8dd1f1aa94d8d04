using static CoDecode.Server.Tests.Hosting.HostedServer;

namespace CoDecode.Server.Tests.Hosting;

/// <summary>An exporter listens to the whole process, so these run alone.</summary>
[TestClass]
[DoNotParallelize]
public sealed class TelemetryTests
{
    private const string TraceId = "4bf92f3577b34da6a3ce929d0e0e4736";
    private const string CallerSpan = "00f067aa0ba902b7";

    [TestMethod]
    public async Task Metrics_AfterASentence_CountItOnTheLeadAndItsWordsOnTheFollower()
    {
        await using var follower = await StartAsync(new() { Http = AnyPort });
        await using var lead = await StartAsync(new() { Http = AnyPort }, follower);

        await lead.ParseAsync();

        var (led, followed) = ((await lead.GetAsync("/metrics")).Body, (await follower.GetAsync("/metrics")).Body);
        Assert.MatchesRegex(@"\ndotnet_process_memory_working_set_bytes\S* \d{7}", led);
        Assert.Contains("codecode_sentences_total{status=\"ok\"} 1\n", led);
        Assert.MatchesRegex(@"\ncodecode_sentence_duration_seconds_count\S* 1\n", led);
        Assert.Contains("codecode_peer_wait_seconds_count{peer=\"m1\"} 1\n", led);
        Assert.MatchesRegex(@"\ncodecode_followed_words_total\S* 3\n", followed);
        Assert.DoesNotContain("codecode_sentences_total{", followed);
    }

    [TestMethod]
    [DataRow(true)]
    [DataRow(false)]
    public async Task Traces_ACallWithATraceparent_ContinueItFromTheLeadToTheFollower(bool grpc)
    {
        await using var collector = await TraceCollector.StartAsync(grpc);
        await using (var follower = await StartAsync(new() { OtlpEndpoint = collector.Endpoint }))
        await using (var lead = await StartAsync(new() { OtlpEndpoint = collector.Endpoint }, follower))
        {
            await lead.ParseAsync(headers: new() { { "traceparent", $"00-{TraceId}-{CallerSpan}-01" } });
        }

        var spans = collector.Spans.Where(span => span.Trace == TraceId).Distinct().ToArray();
        var call = spans.First(span => span.Parent == CallerSpan);
        Assert.EndsWith("ParserService/Parse", call.Name);
        var led = spans.Single(span => span.Name == "lead batch");
        Assert.AreEqual(call.Id, led.Parent);
        Assert.AreEqual(led.Id, spans.Single(span => span.Name == "follow batch").Parent);
    }
}
