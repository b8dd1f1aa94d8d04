using System.Security.Authentication;
using CoDecode.Server.Security;
using Grpc.Core;

namespace CoDecode.Cli.Parsing.Remote;

/// <summary>What a failed call means.</summary>
internal static class CallFaults
{
    /// <summary>The status is that of a busy server too, so only the text tells them apart.</summary>
    public static bool IsOversized(this RpcException error) =>
        error.StatusCode == StatusCode.ResourceExhausted
        && (error.Says("message size") || error.Says("--max-message-bytes") || error.Says("exceed 4 MB"));

    public static bool IsBusy(this RpcException error) =>
        error.StatusCode == StatusCode.ResourceExhausted && !error.IsOversized();

    /// <summary>A broken connection shows as any of several statuses, so those that cannot heal are the ones listed.</summary>
    public static bool MayHeal(this RpcException error) =>
        error.StatusCode is not (StatusCode.Unauthenticated or StatusCode.PermissionDenied or StatusCode.InvalidArgument
            or StatusCode.Unimplemented or StatusCode.FailedPrecondition)
        && !error.IsOversized() && FindCertificateFault(error) is null;

    public static string Explain(this RpcException error, bool sentToken)
    {
        if (error.StatusCode == StatusCode.Unauthenticated)
        {
            return sentToken
                ? $"the server refused the token; check --token-file or {BearerToken.Variable}"
                : $"the server demands a token; give --token-file or set {BearerToken.Variable}";
        }

        return FindCertificateFault(error) switch
        {
            null => error.Status.DebugException?.GetBaseException() switch
            {
                HttpIOException { HttpRequestError: HttpRequestError.ResponseEnded } => "the server closed the connection",
                HttpProtocolException cause when cause.Message.Contains("ping", StringComparison.Ordinal) =>
                    "the server does not answer pings",
                var cause => cause?.Message ?? error.Status.Detail,
            },
            var fault when fault.Contains("NameMismatch", StringComparison.Ordinal) =>
                "the server's certificate is for another host name than the URL's",
            var fault when fault.Contains("NotTimeValid", StringComparison.Ordinal) =>
                "the server's certificate has expired or is not valid yet",
            var fault => $"the server's certificate is not trusted; give its authority with --tls-ca ({fault.TrimEnd('.')})",
        };
    }

    /// <summary>Something listens there, but the two sides did not understand each other.</summary>
    public static bool SuggestsOtherScheme(this RpcException error) =>
        error.MayHeal() && error.Status.DebugException is HttpRequestException { HttpRequestError: var kind }
        && kind is not (HttpRequestError.ConnectionError or HttpRequestError.NameResolutionError);

    private static bool Says(this RpcException error, string words) =>
        error.Status.Detail.Contains(words, StringComparison.Ordinal);

    private static string? FindCertificateFault(RpcException error) =>
        error.Status.DebugException?.GetBaseException() is AuthenticationException { Message: var message }
        && message.Contains("certificate", StringComparison.Ordinal) ? message : null;
}
