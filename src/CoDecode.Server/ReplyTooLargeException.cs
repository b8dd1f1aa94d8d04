using Grpc.Core;

namespace CoDecode.Server;

/// <summary>Unlike the other limits, this one refuses the same request however idle the server is.</summary>
internal sealed class ReplyTooLargeException(string advice)
    : RpcException(new Status(StatusCode.ResourceExhausted, $"the reply would exceed 4 MB; {advice}"));
