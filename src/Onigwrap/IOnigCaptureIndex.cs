namespace Onigwrap;

/// <summary>Where a group matched, in chars. One that took no part is empty, at 0.</summary>
public interface IOnigCaptureIndex
{
    /// <summary>The group's number.</summary>
    int Index { get; }

    /// <summary>Its first char.</summary>
    int Start { get; }

    /// <summary>The char after its last.</summary>
    int End { get; }

    /// <summary>How many chars it has.</summary>
    int Length { get; }
}
