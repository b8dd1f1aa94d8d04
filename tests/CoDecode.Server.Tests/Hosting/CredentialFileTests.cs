using System.Security.Cryptography;
using System.Text;
using CoDecode.Server.Security;
using CoDecode.Treebanks;

namespace CoDecode.Server.Tests.Hosting;

[TestClass]
public sealed class CredentialFileTests
{
    [TestMethod]
    [DataRow("utf-8")]
    [DataRow("utf-16")]
    public void Read_FilesAsWindowsSavesThem_AreUnderstood(string encoding)
    {
        using var authority = new PemAuthority();
        using var folder = new ScratchFolder();
        var (certificate, key) = authority.Issue();
        var token = folder.Write("token", "abc=\n");
        foreach (var path in new[] { certificate, key, authority.Root, token })
        {
            File.WriteAllText(path, File.ReadAllText(path).ReplaceLineEndings("\r\n"), Encoding.GetEncoding(encoding));
        }

        Assert.AreEqual("abc=", BearerToken.Find(token));
        Assert.IsTrue(new TlsFiles(certificate, key, authority.Root).IsMutual);
    }

    [TestMethod]
    [DataRow(" \n", "the token is empty")]
    [DataRow("one\ntwo\n", "a token is one line of printable ASCII, without spaces")]
    [DataRow("lykilorð", "a token is one line of printable ASCII, without spaces")]
    public void Find_AnUnusableToken_NamesTheFileButNotItsContents(string text, string cause)
    {
        using var folder = new ScratchFolder();
        var path = folder.Write("token", text);

        Assert.AreEqual($"{path}: {cause}", Assert.ThrowsExactly<BadInputException>(() => BearerToken.Find(path)).Message);
    }

    [TestMethod]
    public void Load_WrongFiles_NamesTheFileAndTheCause()
    {
        using var authority = new PemAuthority();
        using var folder = new ScratchFolder();
        var ((certificate, key), otherKey) = (authority.Issue(), authority.Issue().Key);
        var locked = folder.Write("locked", new string(PemEncoding.Write("ENCRYPTED PRIVATE KEY", [1])));
        var damaged = folder.Write("damaged", "-----BEGIN CERTIFICATE-----\nAAAA\n-----END CERTIFICATE-----\n");
        (string Certificate, string Key, string Message)[] cases =
        [
            (folder.PathOf("none"), key, $"{folder.PathOf("none")}: no such file"),
            (folder.Path, key, $"{folder.Path}: a folder"),
            (key, certificate, $"{key}: no PEM certificate"),
            (damaged, key, $"{damaged}: a certificate is damaged"),
            (certificate, certificate, $"{certificate}: no PEM private key"),
            (certificate, locked, $"{locked}: the key has a passphrase"),
            (certificate, otherKey, $"{otherKey}: not the key of"),
        ];

        foreach (var given in cases)
        {
            var error = Assert.ThrowsExactly<BadInputException>(() => new TlsFiles(given.Certificate, given.Key, null));
            Assert.StartsWith(given.Message, error.Message);
        }
    }
}
