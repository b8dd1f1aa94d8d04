using Microsoft.Extensions.Logging;

namespace CoDecode.Cli.Parsing.Hosting;

/// <summary>Prints a server's warnings and errors. Servers may share a terminal, so each line names its member.</summary>
internal sealed class TerminalLog(string member) : ILoggerProvider, ILogger
{
    public ILogger CreateLogger(string categoryName) => this;

    public bool IsEnabled(LogLevel logLevel) => logLevel >= LogLevel.Warning;

    public void Log<TState>(
        LogLevel logLevel, EventId eventId, TState state, Exception? exception, Func<TState, Exception?, string> formatter) =>
        Terminal.Note($"{(logLevel == LogLevel.Warning ? "warning" : "error")}: {member}: {formatter(state, exception)}"
            + (exception is null ? "" : $" {exception.Message}"));

    public IDisposable? BeginScope<TState>(TState state)
        where TState : notnull => null;

    public void Dispose()
    {
    }
}
