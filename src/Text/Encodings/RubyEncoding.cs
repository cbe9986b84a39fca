using RubyRegex.Text;

namespace RubyRegex;

/// <summary>One of Ruby's encodings: how bytes form characters, and which classes and case pairs those belong to.</summary>
public abstract class RubyEncoding
{
    private protected RubyEncoding()
    {
    }

    /// <summary>UTF-8.</summary>
    public static RubyEncoding Utf8 => Find("UTF-8");

    /// <summary>US-ASCII, in which bytes above 127 are invalid.</summary>
    public static RubyEncoding UsAscii => Find("US-ASCII");

    /// <summary>ASCII-8BIT, also called BINARY: every byte is a character.</summary>
    public static RubyEncoding Binary => Find("BINARY");

    /// <summary>Every encoding.</summary>
    public static IReadOnlyList<RubyEncoding> All => [];

    /// <summary>The name, then its aliases.</summary>
    public IReadOnlyList<string> Names => [Name];

    /// <summary>The name in Ruby's messages: "BINARY (ASCII-8BIT)" for <see cref="Binary"/>.</summary>
    internal string InspectName => Name;

    /// <summary>Finds an encoding by name or alias, in any case.</summary>
    public static RubyEncoding Find(string name) => TryFind(name, out RubyEncoding? found) ? found : throw new ArgumentException(name);

    /// <summary>Finds an encoding by name or alias, in any case.</summary>
    public static bool TryFind(string? name, [System.Diagnostics.CodeAnalysis.NotNullWhen(true)] out RubyEncoding? encoding) =>
        (encoding = All.FirstOrDefault(each => each.Name == name)) is not null;

    /// <summary>The name.</summary>
    public override string ToString() => Name;

    /// <summary>Whether the bytes are whole, valid characters.</summary>
    internal abstract bool IsValid(ReadOnlySpan<byte> text);

    /// <summary>The name, as Ruby's <c>Encoding#name</c> gives it.</summary>
    public abstract string Name { get; }

    /// <summary>Whether ASCII characters are single bytes with their usual values.</summary>
    public abstract bool IsAsciiCompatible { get; }

    /// <summary>Which codec reads this encoding.</summary>
    internal abstract CodecKind CodecKind { get; }

    /// <summary>Whether character codes are Unicode scalar values.</summary>
    internal abstract bool IsUnicode { get; }

    internal abstract int MinWidth { get; }

    internal abstract int MaxWidth { get; }

    internal abstract CaseFolding CaseFolding { get; }

    /// <summary>Reads the character that starts at <paramref name="index"/>; <see cref="CodePoint.Invalid"/> where none does.</summary>
    internal abstract Character Read(ReadOnlySpan<byte> text, int index);

    /// <summary>Where the character that holds the byte at <paramref name="index"/> starts.</summary>
    internal abstract int CharacterStart(ReadOnlySpan<byte> text, int index);

    /// <summary>Writes a character and returns its width, or 0 when the encoding has no such character.</summary>
    internal abstract int Write(int code, Span<byte> destination);

    /// <summary>The members of a POSIX bracket such as <c>[[:alpha:]]</c>, beyond ASCII too.</summary>
    internal abstract CodePointSet Class(PosixClass posixClass);

    /// <summary>The members of <c>\p{name}</c>, the name as written; <see langword="null"/> when this encoding has no such property.</summary>
    internal abstract CodePointSet? Property(string name);
}
