namespace RubyRegex;

/// <summary>What is known of a string's bytes in its encoding: the code range that Ruby keeps with each string.</summary>
public enum CodeRange
{
    /// <summary>Nothing yet. The bytes are read when it matters.</summary>
    Unknown,

    /// <summary>Every character is ASCII.</summary>
    Ascii,

    /// <summary>Every character is valid. As in Ruby, the string does not count as ASCII only.</summary>
    Valid,

    /// <summary>Some bytes are not a character.</summary>
    Broken,
}
