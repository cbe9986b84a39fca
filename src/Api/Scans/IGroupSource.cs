namespace RubyRegex.Api;

/// <summary>A scan, whatever its units.</summary>
internal interface IGroupSource
{
    /// <summary>Changes with each match and each text, so that an old match can be told from the current one.</summary>
    long Stamp { get; }

    Regexp Regexp { get; }

    ReadOnlySpan<int> Offsets { get; }
}
