using CoDecode.Decoding;
using CoDecode.Members;
using CoDecode.Treebanks;

namespace CoDecode.Cli.Parsing;

/// <summary>A profile of <c>--consensus</c>. A mismatch is a <see cref="BadInputException"/> naming the file.</summary>
internal sealed record ProfileFile(string Path, ConsensusProfile Consensus)
{
    /// <summary>Returns each member's profile, or null, having checked that the other members are its peers.</summary>
    public static ProfileFile?[] LoadForGroup(string[] paths, MemberInfo[] members)
    {
        var files = Load(paths, members);
        for (var m = 0; m < members.Length; m++)
        {
            try
            {
                files[m]?.Consensus.Match(members[m], [.. members[..m], .. members[(m + 1)..]]);
            }
            catch (ProfileMismatchException error)
            {
                throw new BadInputException($"{files[m]!.Path}: {error.Message}", error);
            }
        }

        return files;
    }

    /// <summary>Returns the profile that was made for each member, or null.</summary>
    public static ProfileFile?[] Load(string[] paths, MemberInfo[] members)
    {
        var files = new List<ProfileFile>();
        foreach (var path in paths)
        {
            var profile = Profile.Load(path).Consensus;
            if (members.All(member => member.Fingerprint != profile.Fingerprint))
            {
                var given = string.Join(" or ", members.Select(member => $"'{member.Name}' ({member.Fingerprint})"));
                throw new BadInputException(
                    $"{path}: the profile was made for the model '{profile.Name}' ({profile.Fingerprint}), not for {given}; "
                    + "run 'codecode tune' again");
            }

            if (files.Find(file => file.Consensus.Fingerprint == profile.Fingerprint) is { } rival)
            {
                throw new BadInputException($"{rival.Path} and {path} are both profiles for '{profile.Name}'; give only one");
            }

            files.Add(new ProfileFile(path, profile));
        }

        return Array.ConvertAll(members, member => files.Find(file => file.Consensus.Fingerprint == member.Fingerprint));
    }
}
