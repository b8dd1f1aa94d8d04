using System.Text.Json;
using CoDecode.Server.Hosting;
using Microsoft.Extensions.Logging;
using static CoDecode.Server.Tests.Hosting.HostedServer;

namespace CoDecode.Server.Tests.Hosting;

[TestClass]
public sealed class LogTests
{
    [TestMethod]
    public void Write_ControlCharactersInText_StayOnOneLine()
    {
        var lines = new List<string>();
        using var log = new ServerLog("m", json: false, LogLevel.Warning, lines.Add);

        log.Write(LogLevel.Information, "below the level");
        log.Write(LogLevel.Warning, "þ\nerror: m: \e[2J");

        Assert.AreEqual(@"warning: m: þ\u000aerror: m: \u001b[2J", lines.Single());
    }

    [TestMethod]
    [DataRow(false, LogLevel.Information)]
    [DataRow(true, LogLevel.Information)]
    [DataRow(false, LogLevel.Debug)]
    public void Log_AnException_ShowsItsMessageOnlyWhenDebugging(bool json, LogLevel level)
    {
        var lines = new List<string>();
        using var log = new ServerLog("m", json, level, lines.Add);

        log.CreateLogger("c").Log(LogLevel.Error, default, "failed", new KeyNotFoundException("Confidential"), (text, _) => text);

        Assert.Contains(nameof(KeyNotFoundException), lines.Single());
        Assert.AreEqual(level == LogLevel.Debug, lines.Single().Contains("Confidential", StringComparison.Ordinal));
    }

    [TestMethod]
    public async Task Log_DuringACall_IsJsonWithTheCallersTraceIdAndNoText()
    {
        const string TraceId = "0af7651916cd43dd8448eb211c80319c";
        await using var server = await StartAsync(new() { Token = "t", Http = AnyPort, LogLevel = LogLevel.Information });

        await server.ParseAsync("t");
        await server.GetAsync("/Confidential?text=Confidential", "t");
        await StatusOfAsync(() => server.ParseAsync(headers: new() { { "traceparent", $"00-{TraceId}-b7ad6b7169203331-01" } }));

        var line = JsonElement.Parse(server.Log.Split('\n')[^1]);
        Assert.AreEqual(
            $"info m1 Refusal {TraceId}",
            string.Join(' ', new[] { "level", "member", "event", "trace_id" }.Select(name => line.GetProperty(name))));
        Assert.AreEqual("127.0.0.1", line.GetProperty("fields").GetProperty("address").GetString());
        Assert.DoesNotContain("Confidential", server.Log);
    }
}
