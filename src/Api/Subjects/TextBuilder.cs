using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using RubyRegex.Engine.Scanning;

namespace RubyRegex.Api;

/// <summary>
/// Builds a string or a <see cref="ByteString"/>, whose encoding changes as Ruby's does when a piece in another is appended.
/// </summary>
internal ref struct TextBuilder<TUnit>(Span<char> buffer, RubyEncoding? encoding)
{
    /// <summary>The length of the stack buffer that callers start with: enough for a line.</summary>
    public const int StackChars = 256;

    private PooledList<TUnit> _units = new(
        typeof(TUnit) == typeof(char) ? Units<char, TUnit>.Writable(buffer) : Units<byte, TUnit>.Writable(MemoryMarshal.AsBytes(buffer)));
    private RubyEncoding? _encoding = encoding;
    private int _asciiPrefixLength;

    public readonly int Length => _units.Count;

    public void Reserve(int count) => _units.Reserve(count);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Append(scoped ReadOnlySpan<TUnit> piece, RubyEncoding? pieceEncoding)
    {
        if (typeof(TUnit) != typeof(char) && pieceEncoding != _encoding && !piece.IsEmpty)
        {
            AdoptEncoding(piece, pieceEncoding!);
        }

        _units.Add(piece);
    }

    public void Append(Subject<TUnit> piece) => Append(piece.Units, piece.Encoding);

    /// <summary>Appends ASCII characters in the builder's own encoding.</summary>
    public void AppendAscii(string characters)
    {
        if (typeof(TUnit) == typeof(char))
        {
            _units.Add(Units<char, TUnit>.Of(characters.AsSpan()));
            return;
        }

        Span<byte> bytes = stackalloc byte[_encoding!.MaxWidth];
        foreach (char character in characters)
        {
            _units.Add(Units<byte, TUnit>.Of(bytes.Slice(0, _encoding.Write(character, bytes))));
        }
    }

    /// <summary>Makes the text. The builder cannot be used again.</summary>
    public Subject<TUnit> Finish(Outlet outlet = default)
    {
        object text = typeof(TUnit) == typeof(char)
            ? Units<TUnit, char>.Of(_units.Items).ToString()
            : outlet.Give(_encoding!, Units<TUnit, byte>.Of(_units.Items));
        _units.Release();
        return new(text);
    }

    private void AdoptEncoding(scoped ReadOnlySpan<TUnit> piece, RubyEncoding other)
    {
        if (_encoding!.IsAsciiCompatible && other.IsAsciiCompatible)
        {
            if (Spans.IsAscii(piece))
            {
                return;
            }

            _asciiPrefixLength += Spans.AsciiPrefixLength<TUnit>(_units.Items.Slice(_asciiPrefixLength));
        }

        _encoding = _asciiPrefixLength == _units.Count && (_units.Count == 0 || other.IsAsciiCompatible)
            ? other
            : throw EncodingRules.Incompatible(_encoding, other);
    }
}
