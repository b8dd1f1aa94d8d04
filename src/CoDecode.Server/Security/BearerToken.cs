using System.Security.Cryptography;
using System.Text;
using CoDecode.Treebanks;

namespace CoDecode.Server.Security;

/// <summary>The secret that callers send as <c>Authorization: Bearer TOKEN</c>.</summary>
public sealed class BearerToken
{
    /// <summary>The environment variable that may hold the token itself.</summary>
    public const string Variable = "CODECODE_TOKEN";

    private const string Scheme = "Bearer ";
    private const int MaxLength = 4096;

    private readonly byte[] _digest;

    internal BearerToken(string token) => _digest = Digest(token);

    /// <summary>The token in the file or, without a file, in the environment. Null if neither is given.</summary>
    /// <exception cref="BadInputException">There is no usable token where one was promised.</exception>
    public static string? Find(string? file) =>
        file is not null ? Clean(SecretFile.Read(file), file)
        : Environment.GetEnvironmentVariable(Variable) is { } token ? Clean(token, Variable)
        : null;

    /// <summary>Digests are compared, so the time taken tells neither the token's length nor how much of it matched.</summary>
    internal bool Accepts(string? authorization) =>
        authorization is not null
        && authorization.StartsWith(Scheme, StringComparison.OrdinalIgnoreCase)
        && CryptographicOperations.FixedTimeEquals(_digest, Digest(authorization[Scheme.Length..].TrimStart(' ')));

    private static byte[] Digest(string token) => SHA256.HashData(Encoding.UTF8.GetBytes(token));

    private static string Clean(string text, string source)
    {
        var token = text.Trim().TrimStart('\uFEFF');
        var fault = token.Length == 0 ? "the token is empty"
            : token.Length > MaxLength ? $"the token is longer than {MaxLength} characters"
            : token.AsSpan().ContainsAnyExceptInRange('!', '~') ? "a token is one line of printable ASCII, without spaces"
            : null;
        return fault is null ? token : throw new BadInputException($"{source}: {fault}");
    }
}
