namespace CoDecode.Treebanks.Tests.Input;

/// <summary>Everything that reading a treebank gave.</summary>
internal sealed record Reading(string[] Trees, string[] Errors, string Notes)
{
    public static Reading OfText(string text, TreebankOptions? options = null)
    {
        using var folder = new ScratchFolder();
        return Of(folder.Write("sample.mrg", text), options);
    }

    public static Reading Of(string path, TreebankOptions? options = null)
    {
        List<string> errors = [], notes = [];
        options = (options ?? new TreebankOptions()) with { Note = notes.Add, OnError = error => errors.Add(error.Message) };
        string[] trees = [.. TreebankReader.Read([path], options).Select(tree => BracketWriter.Write(tree, features: true))];
        return new Reading(trees, [.. errors], string.Join('\n', notes));
    }

    public void AssertGave(params string[] trees)
    {
        Assert.AreEqual("", string.Join('\n', Errors));
        Assert.AreEqual(string.Join('\n', trees), string.Join('\n', Trees));
    }
}
