# The build runs on the builder's own processor and compiles ahead of time for the target's.
FROM --platform=$BUILDPLATFORM mcr.microsoft.com/dotnet/sdk:10.0 AS build
ARG TARGETARCH
WORKDIR /source
COPY . .
RUN dotnet publish src/CoDecode.Cli --arch $TARGETARCH --output /app -p:RunAnalyzers=false

# No shell and no package manager. Models come from a volume.
FROM mcr.microsoft.com/dotnet/aspnet:10.0-noble-chiseled
COPY --from=build /app /app
# Diagnostics would write a socket to /tmp, which may be read-only. The ports are options of "serve".
ENV PATH=/app:$PATH DOTNET_EnableDiagnostics=0 ASPNETCORE_HTTP_PORTS=
# The base image's "app" user, by number so that Kubernetes can tell it is not root.
USER 1654
EXPOSE 50051 8080
ENTRYPOINT ["codecode"]
CMD ["--help"]
