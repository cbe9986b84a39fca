using System.Text;
using RubyRegex.Text;

namespace RubyRegex.Syntax;

/// <summary>The text of a pattern: a .NET string, which counts as UTF-8, or bytes in one of Ruby's encodings.</summary>
internal readonly struct PatternSource
{
    private readonly RubyEncoding? _encoding;

    public PatternSource(string text) => Text = text;

    /// <summary>Keeps the bytes, which must not change afterwards.</summary>
    public PatternSource(ReadOnlyMemory<byte> bytes, RubyEncoding encoding)
    {
        Bytes = bytes;
        _encoding = encoding;
    }

    /// <summary>The string, or <see langword="null"/> for a source of bytes.</summary>
    public readonly string? Text;

    public readonly ReadOnlyMemory<byte> Bytes;

    public RubyEncoding Encoding => _encoding ?? RubyEncoding.Utf8;

    /// <summary>The length in code units.</summary>
    public int Length => Text?.Length ?? Bytes.Length;

    public Character Read(int index) => Text is null ? Encoding.Read(Bytes.Span, index) : Utf16Rules.Read(Text.AsSpan(), index);

    /// <summary>The text as a string; from an encoding that is not Unicode, its bytes, one to a char.</summary>
    public override string ToString()
    {
        if (Text is not null)
        {
            return Text;
        }

        var text = new StringBuilder(Length);
        for (int index = 0; index < Length;)
        {
            Character character = Encoding.IsUnicode ? Read(index) : new(Bytes.Span[index], 1);
            text.Append(character.Code == CodePoint.Invalid ? "\uFFFD" : char.ConvertFromUtf32(character.Code));
            index += character.Width;
        }

        return text.ToString();
    }
}
