using System.Globalization;

namespace CoDecode.Treebanks;

/// <summary>A fault in a user's data. The message is shown as it is and names the place and the cause.</summary>
public sealed class BadInputException(string message, Exception? inner = null) : Exception(message, inner)
{
    public BadInputException(string file, int line, string cause)
        : this(string.Create(CultureInfo.InvariantCulture, $"{file}: line {line}: {cause}"))
    {
    }
}
