using CoDecode.Treebanks;

namespace CoDecode.Cli.Training;

internal static class OutputPath
{
    /// <summary>Fails now, rather than after a long run, if the result could not be written or would replace an input.</summary>
    public static void Check(string path, IEnumerable<string?> inputs)
    {
        if (path.Length == 0 || Directory.Exists(path))
        {
            throw new UsageException($"--out must name a file, and '{path}' does not.");
        }

        var full = Path.GetFullPath(path);
        if (inputs.Any(input => !string.IsNullOrEmpty(input) && Path.GetFullPath(input) == full))
        {
            throw new UsageException($"--out would overwrite the input {path}.");
        }

        try
        {
            Directory.CreateDirectory(Path.GetDirectoryName(full)!);
            File.Create($"{full}.{Path.GetRandomFileName()}.tmp", 1, FileOptions.DeleteOnClose).Dispose();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new BadInputException($"{path}: cannot be written: {error.Message}", error);
        }
    }
}
