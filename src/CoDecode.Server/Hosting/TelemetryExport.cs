using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using OpenTelemetry.Exporter;
using OpenTelemetry.Metrics;
using OpenTelemetry.Resources;
using OpenTelemetry.Trace;

namespace CoDecode.Server.Hosting;

/// <summary>All use of OpenTelemetry, apart so that a server that exports nothing never loads it.</summary>
internal static class TelemetryExport
{
    private const string RuntimeMeter = "System.Runtime";

    public static void Add(WebApplicationBuilder builder, string member, HostingOptions hosting)
    {
        // The standard variables for sampling, headers and resource attributes are the only ones that the host reads.
        builder.Configuration.AddInMemoryCollection(Environment.GetEnvironmentVariables().Keys.Cast<string>()
            .Where(name => name.StartsWith("OTEL_", StringComparison.Ordinal))
            .Select(name => KeyValuePair.Create(name, Environment.GetEnvironmentVariable(name))));

        var version = typeof(TelemetryExport).Assembly.GetName().Version!.ToString(3);
        builder.Services.AddOpenTelemetry().ConfigureResource(resource => resource
            .AddService(member, "codecode", version, serviceInstanceId: $"{Environment.MachineName}:{Environment.ProcessId}")
            .AddEnvironmentVariableDetector());
        if (hosting.Http is not null)
        {
            AddMetrics(builder.Services);
        }

        if (hosting.OtlpEndpoint is { } endpoint)
        {
            AddTraces(builder.Services, endpoint);
        }
    }

    private static void AddMetrics(IServiceCollection services)
    {
        services.AddOpenTelemetry().WithMetrics(metrics => metrics
            .AddMeter(Telemetry.Name, RuntimeMeter)
            .AddPrometheusExporter(exporter =>
            {
                exporter.ScrapeResponseCacheDurationMilliseconds = 0;
                exporter.ScopeInfoEnabled = false;
            }));

        // Meters are found by name, and another server in this process has one of the same name.
        services.ConfigureOpenTelemetryMeterProvider((provider, metrics) =>
        {
            var own = provider.GetRequiredService<Telemetry>().Meter;
            metrics.AddView(instrument =>
                instrument.Meter.Name == own.Name && instrument.Meter != own ? MetricStreamConfiguration.Drop : null);
        });
    }

    private static void AddTraces(IServiceCollection services, Uri endpoint) =>
        services.AddOpenTelemetry().WithTracing(traces => traces
            .AddSource(Telemetry.Name)
            .AddAspNetCoreInstrumentation(calls => calls.Filter = context => !IsMonitoring(context.Request.Path))
            .AddOtlpExporter(exporter =>
            {
                exporter.Endpoint = endpoint;
                exporter.Protocol = endpoint.AbsolutePath == "/" ? OtlpExportProtocol.Grpc : OtlpExportProtocol.HttpProtobuf;
            }));

    private static bool IsMonitoring(PathString path) =>
        path.Value is HttpRoutes.Liveness or HttpRoutes.Readiness or HttpRoutes.Metrics
        || path.StartsWithSegments("/grpc.health.v1.Health", StringComparison.Ordinal);
}
