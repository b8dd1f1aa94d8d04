using CoDecode.Server.Security;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.DependencyInjection;

namespace CoDecode.Server.Hosting;

/// <summary>Puts gRPC health and reflection into a host.</summary>
internal static class StandardServices
{
    public static IServiceCollection AddStandardServices(this IServiceCollection services) =>
        services.AddSingleton<Readiness>().AddSingleton<HealthEndpoint>().AddGrpcReflection();

    public static void MapStandardServices(this WebApplication app)
    {
        app.MapGrpcService<HealthEndpoint>().WithMetadata(RouteMark.Open);

        // Interactive tools keep their reflection stream open, which must not hold up the exit.
        app.MapGrpcReflectionService().Add(endpoint =>
        {
            var reflect = endpoint.RequestDelegate!;
            endpoint.RequestDelegate = async context =>
            {
                await using var closing = app.Lifetime.ApplicationStopping.Register(context.Abort);
                await reflect(context);
            };
        });
    }
}
