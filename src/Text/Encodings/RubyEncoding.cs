using System.Diagnostics.CodeAnalysis;
using RubyRegex.Text;

namespace RubyRegex;

/// <summary>One of Ruby's encodings: how bytes form characters, and which classes and case pairs those belong to.</summary>
/// <remarks>There is one instance for each encoding. Ruby's dummy encodings, such as UTF-7, have none.</remarks>
public abstract class RubyEncoding
{
    private readonly string _names;

    /// <param name="names">The name and the aliases, with spaces between them.</param>
    /// <param name="data">The classes and case pairs.</param>
    private protected RubyEncoding(string names, CharacterData data)
    {
        _names = names;
        Name = names.IndexOf(' ') is >= 0 and int end ? names.Substring(0, end) : names;
        Data = data;
    }

    /// <summary>UTF-8.</summary>
    public static RubyEncoding Utf8 { get; } = new Utf8Encoding("UTF-8 CP65001");

    /// <summary>US-ASCII, in which a byte above 127 is invalid.</summary>
    public static RubyEncoding UsAscii { get; } =
        new SingleByteEncoding("US-ASCII ASCII ANSI_X3.4-1968 646", CharacterData.OfCommon("US-ASCII"), CodePoint.AsciiLimit);

    /// <summary>ASCII-8BIT, also called BINARY, in which every byte is a character.</summary>
    public static RubyEncoding Binary { get; } = new SingleByteEncoding("ASCII-8BIT BINARY", CharacterData.OfCommon("ASCII-8BIT"));

    /// <summary>Every encoding: Ruby's <c>Encoding.list</c> without the dummy ones.</summary>
    public static IReadOnlyList<RubyEncoding> All => EncodingCatalog.All;

    /// <summary>The name, as Ruby's <c>Encoding#name</c> gives it.</summary>
    public string Name { get; }

    /// <summary>The name and then the aliases, as Ruby's <c>Encoding#names</c> gives them.</summary>
    public IReadOnlyList<string> Names => _names.Split(' ');

    /// <summary>Whether ASCII characters are single bytes with their usual values.</summary>
    public bool IsAsciiCompatible => MinWidth == 1;

    /// <summary>The name in Ruby's messages.</summary>
    internal string InspectName => this == Binary ? "BINARY (ASCII-8BIT)" : Name;

    /// <summary>Which codec reads this encoding.</summary>
    internal virtual CodecKind CodecKind => CodecKind.MultiByte;

    /// <summary>Whether character codes are Unicode scalar values.</summary>
    internal bool IsUnicode => Data.IsUnicode;

    internal virtual int MinWidth => 1;

    internal abstract int MaxWidth { get; }

    internal CaseFolding CaseFolding => Data.CaseFolding;

    /// <summary>The case pairs that a class uses. In Windows-1251 and a few others, Ruby's differ from a literal's.</summary>
    internal CaseFolding ClassFolding => Data.ClassFolding;

    /// <summary>What <c>\b</c> and a lone <c>(?u)\w</c> take for word characters. Unlike <c>[[:word:]]</c>, it has ².</summary>
    internal CodePointSet BoundaryWord => Data.BoundaryWord;

    internal CharacterData Data { get; }

    /// <summary>Finds an encoding by its name or an alias, in any case, as Ruby's <c>Encoding.find</c> does.</summary>
    /// <remarks>Oniguruma's spellings, such as <c>UTF8</c>, <c>EUC_JP</c> and <c>UTF16_LE</c>, are known too.</remarks>
    /// <exception cref="ArgumentException">No encoding has that name.</exception>
    public static RubyEncoding Find(string name) =>
        TryFind(name ?? throw new ArgumentNullException(nameof(name)), out RubyEncoding? encoding)
            ? encoding
            : throw new ArgumentException($"unknown encoding name - {name}").RaisedAs("ArgumentError");

    /// <summary>Finds an encoding by its name or an alias, in any case, and says whether there is one.</summary>
    public static bool TryFind([NotNullWhen(true)] string? name, [NotNullWhen(true)] out RubyEncoding? encoding) =>
        (encoding = name is null ? null : EncodingCatalog.Find(name)) is not null;

    /// <summary>Returns the <see cref="Name"/>.</summary>
    public override string ToString() => Name;

    /// <summary>Reads the character that starts at <paramref name="index"/>; <see cref="CodePoint.Invalid"/> where none does.</summary>
    internal abstract Character Read(ReadOnlySpan<byte> text, int index);

    /// <summary>Where the character that holds the byte at <paramref name="index"/> starts.</summary>
    internal abstract int CharacterStart(ReadOnlySpan<byte> text, int index);

    /// <summary>Writes a character and returns its width, or 0 when the encoding has no such character.</summary>
    internal abstract int Write(int code, Span<byte> destination);

    /// <summary>Whether the bytes are whole, valid characters.</summary>
    internal virtual bool IsValid(ReadOnlySpan<byte> text) => ValidLength(text) == text.Length;

    /// <summary>How many of the first bytes are.</summary>
    internal int ValidLength(ReadOnlySpan<byte> text)
    {
        int index = 0;
        while (index < text.Length && Read(text, index) is { Code: not CodePoint.Invalid } character)
        {
            index += character.Width;
        }

        return index;
    }

    /// <summary>The members of a POSIX bracket such as <c>[[:alpha:]]</c>, beyond ASCII too.</summary>
    internal CodePointSet Class(PosixClass posixClass) => Data.Class(posixClass);

    /// <summary>The members of <c>\p{name}</c>, the name as written; <see langword="null"/> when there is no such property.</summary>
    internal CodePointSet? Property(string name) => Data.Property(name);
}
