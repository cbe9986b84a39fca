using System.Diagnostics;

namespace RubyRegex;

/// <summary>One group of a <see cref="ByteMatchData"/>, counted in bytes. One that took no part is empty, at index 0.</summary>
[DebuggerDisplay("{Success ? ToString() : null} at {Index}")]
public readonly struct ByteMatchGroup
{
    private readonly ByteString? _text;

    internal ByteMatchGroup(ByteString text, (int Start, int End) place)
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

    /// <summary>Where the group starts, in bytes.</summary>
    public int Index { get; }

    /// <summary>The group's length, in bytes.</summary>
    public int Length { get; }

    /// <summary>The group's text.</summary>
    public ByteString Value => _text?.Slice(Index, Index + Length) ?? new("");

    /// <summary>The group's bytes, without a copy.</summary>
    public ReadOnlySpan<byte> ValueSpan => _text is null ? default : _text.Bytes.Slice(Index, Length);

    /// <summary>The group's text, as <see cref="ByteString.ToString"/> gives it.</summary>
    public override string ToString() => Value.ToString();
}
