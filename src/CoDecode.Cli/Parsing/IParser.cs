using CoDecode.Server.Pipeline;
using CoDecode.Treebanks;

namespace CoDecode.Cli.Parsing;

/// <summary>Members in this process or behind a server. Both give the same results.</summary>
internal interface IParser : IDisposable
{
    /// <summary>The members' names, the lead's first. Null while a peer has never given its name.</summary>
    Task<IReadOnlyList<string>?> ListMembersAsync();

    /// <summary>Splits a text as the lead's treebank does. It may block.</summary>
    IReadOnlyList<IReadOnlyList<TextToken>> Split(string text);

    /// <summary>Yields runs of results in input order. After each run, the next may be a while in coming.</summary>
    IAsyncEnumerable<IReadOnlyList<SentenceResult>> ParseAsync(IAsyncEnumerable<SentenceInput> sentences);
}
