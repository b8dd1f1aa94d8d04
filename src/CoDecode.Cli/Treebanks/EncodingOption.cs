using System.CommandLine;
using System.Text;
using CoDecode.Treebanks;

namespace CoDecode.Cli.Treebanks;

internal static class EncodingOption
{
    public static Option<Encoding?> Create() => new("--encoding")
    {
        Description = "The input's encoding, such as latin1 or gbk. UTF-8 and UTF-16 are recognised without it.",
        HelpName = "NAME",
        Arity = ArgumentArity.ExactlyOne,
        CustomParser = result =>
        {
            var name = result.Tokens[^1].Value;
            var encoding = Encodings.Find(name);
            if (encoding is null)
            {
                result.AddError($"--encoding: '{name}' is unknown. Try utf-8, latin1, windows-1250, gbk or big5.");
            }

            return encoding;
        },
    };
}
