namespace CoDecode.Server;

/// <summary>Where one member runs. Every address of every URL's host is a replica of it.</summary>
public sealed record PeerAddress(params IReadOnlyList<Uri> Urls)
{
    public static implicit operator PeerAddress(Uri url) => new(url);

    public override string ToString() => string.Join(',', Urls.Select(url => $"{url.Scheme}://{url.Authority}"));
}
