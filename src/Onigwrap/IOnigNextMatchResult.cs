namespace Onigwrap;

/// <summary>The match that an <see cref="OnigScanner"/> found.</summary>
public interface IOnigNextMatchResult
{
    /// <summary>The place of the pattern that matched.</summary>
    int GetIndex();

    /// <summary>The whole match, then each group.</summary>
    IOnigCaptureIndex[] GetCaptureIndices();
}
