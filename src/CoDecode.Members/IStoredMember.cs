using CoDecode.Decoding;
using CoDecode.Members.Storage;

namespace CoDecode.Members;

/// <summary>A member that a model file can hold.</summary>
internal interface IStoredMember : IMember
{
    /// <summary>Writes the part of the file that is particular to its kind.</summary>
    void Write(PayloadWriter writer);

    /// <summary>Facts to show a user about the model and its training.</summary>
    IEnumerable<(string Name, string Value)> Describe(TrainingSummary summary);
}

/// <summary>What every model file says of its member, whatever the kind.</summary>
internal sealed record MemberHeader(string Name, string Fingerprint, uint[] Sketch, Calibration Calibration)
{
    /// <summary>For a member that is only being evaluated.</summary>
    public static MemberHeader None { get; } = new("", "", [], Calibration.None);
}
