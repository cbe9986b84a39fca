using System.Globalization;
using System.Text;
using RubyRegex.Syntax;
using RubyRegex.Text;

namespace RubyRegex.Api;

/// <summary>The text that a regexp is saved as. <c>docs/saving.md</c> defines it.</summary>
/// <remarks>Version 1 is a Ruby literal. Version 2 keeps that wherever it loses nothing, and adds a list of fields for the rest.</remarks>
internal static class SavedForm
{
    private const string Prefix = WrittenRegexp.SavedPrefix;
    private const string Version = "2";
    private const string SourceField = ";source=";

    public static string Write(Regexp regexp)
    {
        if (regexp.Syntax == RegexpSyntax.Ruby && regexp.Inspect() is var literal && Regexp.TryParse(literal, out Regexp? read) &&
            read.Equals(regexp) && read.Options == regexp.Options)
        {
            return literal;
        }

        (RegexpSyntax syntax, PatternSource source) = (regexp.Syntax, regexp.Pattern.Source);
        RegexpSyntax basis = syntax.IsRuby ? RegexpSyntax.Ruby
            : syntax.IsPcre ? RegexpSyntax.Pcre
            : RegexpSyntax.Find(syntax.Name) is { IsRuby: false, IsPcre: false } named ? named
            : RegexpSyntax.Oniguruma;
        var text = new StringBuilder($"{Prefix}{Version};syntax={basis.Name}");
        Add("name", syntax.Name, basis.Name, static name => Escape(Encoding.UTF8.GetBytes(name), isText: true).Replace(";", "%3B"));
        Add("operators", syntax.Operators, basis.Operators, Names);
        Add("behaviors", syntax.Behaviors, basis.Behaviors, Names);
        Add("defaults", syntax.Options, basis.Options, Names);
        Add("meta", syntax.MetaCharacters, basis.MetaCharacters, Codes);
        Add("newline", syntax.Newline, basis.Newline, Names);
        Add("options", regexp.Settings.Options, RegexpOptions.None, Names);
        Add("encoding", source.Encoding, RubyEncoding.Utf8, static encoding => encoding.Name);
        ByteString bytes = RegexpText.ToBytes(source, source.Encoding);
        return text.Append(SourceField).Append(Escape(bytes.Bytes, isText: source.Encoding == RubyEncoding.Utf8)).ToString();

        void Add<T>(string field, T value, T usual, Func<T, string> spell)
        {
            if (!EqualityComparer<T>.Default.Equals(value, usual))
            {
                text.Append(';').Append(field).Append('=').Append(spell(value));
            }
        }
    }

    /// <summary>The regexp, or <see langword="null"/> when the text does not begin as a list of fields does.</summary>
    /// <exception cref="FormatException">It begins so, and then cannot be read.</exception>
    public static Regexp? ReadFields(string text)
    {
        text = text.Trim();
        if (!text.StartsWith(Prefix, StringComparison.Ordinal))
        {
            return null;
        }

        int end = text.IndexOf(SourceField, StringComparison.Ordinal);
        string[] fields = text.Substring(Prefix.Length, (end < 0 ? text.Length : end) - Prefix.Length).Split(';');
        if (fields[0] != Version || end < 0)
        {
            throw Malformed(fields[0] != Version ? $"has version {fields[0]}, and this release reads up to {Version}" : "has no source");
        }

        RegexpSyntax syntax = RegexpSyntax.Ruby;
        (RegexpOptions options, RubyEncoding? encoding) = (RegexpOptions.None, RubyEncoding.Utf8);

        if (fields.GroupBy(static field => field.Split('=')[0]).FirstOrDefault(static same => same.Count() > 1) is { } repeated)
        {
            throw Malformed($"has the field {repeated.Key} twice");
        }

        // The basis comes first, since other fields change it.
        foreach (string field in fields.Skip(1).OrderBy(static field => !field.StartsWith("syntax=", StringComparison.Ordinal)))
        {
            switch (field.Split(['='], 2))
            {
                case ["options", string names]:
                    options = Flags<RegexpOptions>(names);
                    break;
                case ["encoding", string name] when RubyEncoding.TryFind(name, out encoding):
                    break;
                case var pair:
                    syntax = With(syntax, pair) ?? throw Malformed($"has a field or a value that this release does not know: {field}");
                    break;
            }
        }

        string source = text.Substring(end + SourceField.Length);
        ByteString bytes = encoding == RubyEncoding.Utf8 || Spans.IsAscii(source.AsSpan())
            ? ByteString.Wrap(Unescape(source), encoding!)
            : throw Malformed($"needs %XX for each byte of {encoding!.Name} beyond ASCII");
        var settings = new RegexpSettings { Syntax = syntax, Options = options };
        return encoding == RubyEncoding.Utf8 && bytes.IsValid ? new(bytes.ToString(), settings) : new(bytes, settings);
    }

    private static RegexpSyntax? With(RegexpSyntax syntax, string[] field) => field switch
    {
        ["syntax", string name] => RegexpSyntax.Find(name),
        ["name", string name] => syntax with { Name = Encoding.UTF8.GetString(Unescape(name)) },
        ["operators", string names] => syntax with { Operators = Flags<SyntaxOperators>(names) },
        ["behaviors", string names] => syntax with { Behaviors = Flags<SyntaxBehaviors>(names) },
        ["defaults", string names] => syntax with { Options = Flags<RegexpOptions>(names) },
        ["newline", string name] when Enum.IsDefined(typeof(NewlineConvention), name) =>
            syntax with { Newline = Flags<NewlineConvention>(name) },
        ["meta", string codes] => syntax with { MetaCharacters = Meta(codes) },
        _ => null,
    };

    private static FormatException Malformed(string fault) => new($"The saved regexp {fault}.");

    private static string Names<T>(T flags)
        where T : struct, Enum => flags.ToString().Replace(" ", "");

    // A number is written only for bits that have no name.
    private static T Flags<T>(string names)
        where T : struct, Enum => Enum.TryParse(names, out T flags) && (char.IsLetter(names[0]) || Names(flags) == names)
            ? flags
            : throw Malformed($"has an unknown name among: {names}");

    private static string Codes(MetaCharacters meta) => string.Join(
        ",",
        new[] { meta.Escape, meta.AnyCharacter, meta.ZeroOrMore, meta.ZeroOrOne, meta.OneOrMore, meta.AnyText }
            .Select(static character => ((int?)character)?.ToString("X", CultureInfo.InvariantCulture)));

    private static MetaCharacters Meta(string codes) =>
        Array.ConvertAll(codes.Split(','), Character) is [var escape, var any, var star, var optional, var plus, var all]
            ? new() { Escape = escape, AnyCharacter = any, ZeroOrMore = star, ZeroOrOne = optional, OneOrMore = plus, AnyText = all }
            : throw Malformed($"needs six places in meta={codes}");

    private static char? Character(string code) => code.Length == 0 ? null : (char)Hex(code);

    private static ushort Hex(string digits) =>
        ushort.TryParse(digits, NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out ushort value)
            ? value
            : throw Malformed($"has '{digits}' where hex digits should be");

    /// <summary>Spells as <c>%XX</c> the bytes that a line of a file might not keep, and all that are not text.</summary>
    private static string Escape(ReadOnlySpan<byte> bytes, bool isText)
    {
        var text = new StringBuilder(bytes.Length);
        for (int index = 0; index < bytes.Length;)
        {
            (int code, int width) = (isText ? RubyEncoding.Utf8 : RubyEncoding.UsAscii).Read(bytes, index);
            bool isPlain = code switch
            {
                ' ' => index + 1 < bytes.Length,
                < ' ' or '%' or (>= 0x7F and <= 0xA0) or 0x1680 or (>= 0x2000 and <= 0x206F) or 0x3000 or CodePoint.Invalid => false,
                _ => isText || code < CodePoint.AsciiLimit,
            };
            text.Append(isPlain
                ? char.ConvertFromUtf32(code)
                : "%" + BitConverter.ToString(bytes.Slice(index, width).ToArray()).Replace('-', '%'));
            index += width;
        }

        return text.ToString();
    }

    private static byte[] Unescape(string text)
    {
        string[] pieces = text.Split('%');
        List<byte> bytes = [.. Encoding.UTF8.GetBytes(pieces[0])];
        foreach (string piece in pieces.Skip(1))
        {
            bytes.Add((byte)Hex(piece.Length < 2 ? "%" + piece : piece.Substring(0, 2)));
            bytes.AddRange(Encoding.UTF8.GetBytes(piece.Substring(2)));
        }

        return [.. bytes];
    }
}
