using System.Diagnostics;

namespace RubyRegex;

/// <summary>One group of a <see cref="MatchData"/>, counted in chars. As in .NET, one that took no part is empty, at index 0.</summary>
[DebuggerDisplay("{Success ? Value : null} at {Index}")]
public readonly struct MatchGroup
{
    private readonly string? _text;

    internal MatchGroup(string text, (int Start, int End) place)
    {
        if (place.Start >= 0)
        {
            _text = text;
            Index = place.Start;
            Length = place.End - place.Start;
        }
    }

    /// <summary>Whether the group took part in the match.</summary>
    public bool Success => _text is not null;

    /// <summary>Where the group starts, in chars.</summary>
    public int Index { get; }

    /// <summary>The group's length, in chars.</summary>
    public int Length { get; }

    /// <summary>The group's text.</summary>
    public string Value => _text?.Substring(Index, Length) ?? "";

    /// <summary>The group's text, without a copy.</summary>
    public ReadOnlySpan<char> ValueSpan => _text.AsSpan(Index, Length);

    /// <summary>The group's text.</summary>
    public override string ToString() => Value;
}
