using System.Globalization;
using System.Text;
using RubyRegex.Hosting;

namespace RubyRegex.Conformance;

/// <summary>Converts between the library's values and exceptions and the way cases spell Ruby's.</summary>
internal static class RubyValues
{
    /// <summary>The subject of the <c>members</c> operation.</summary>
    public static string AllCharacters => field ??=
        string.Concat(Enumerable.Range(0, 0x110000).Where(code => code is < 0xD800 or > 0xDFFF).Select(char.ConvertFromUtf32));

    /// <summary>The answer of the <c>members</c> operation. Half a surrogate pair is no character.</summary>
    public static JsonObject Census(IEnumerable<string> runs)
    {
        long count = 0, sum = 0;
        foreach (string run in runs)
        {
            for (int index = 0; index < run.Length; index++)
            {
                if (!char.IsSurrogate(run[index]) || char.IsSurrogatePair(run, index))
                {
                    count++;
                    sum += char.ConvertToUtf32(run, index);
                }
            }
        }

        return new JsonObject { ["count"] = count, ["sum"] = sum };
    }

    public static RegexpOptions Options(string? flags) => (flags ?? "").Aggregate(RegexpOptions.None, (all, letter) => all | letter switch
    {
        'i' => RegexpOptions.IgnoreCase,
        'x' => RegexpOptions.Extended,
        'm' => RegexpOptions.Multiline,
        'f' => RegexpOptions.FixedEncoding,
        'n' => RegexpOptions.NoEncoding,
        _ => throw new CaseException($"unknown flag '{letter}'"),
    });

    /// <summary>A case's text, which is a JSON string or bytes in hex with their encoding.</summary>
    public static ByteString ToBytes(object? text) => text switch
    {
        string unicode => new ByteString(unicode),
        JsonObject fields when FromHex(fields["hex"]) is { } bytes
            && RubyEncoding.TryFind(fields["encoding"] as string, out RubyEncoding? encoding) =>
            new ByteString(bytes, encoding),
        _ => throw new CaseException($"not a text in a known encoding: {Json.Write(text)}"),
    };

    public static object? FromBytes(ByteString? text)
    {
        if (text is null)
        {
            return null;
        }

        byte[] bytes = text.Bytes.ToArray();
        return text.IsValid && text.Encoding.Name is "UTF-8" or "US-ASCII"
            ? Encoding.UTF8.GetString(bytes)
            : new JsonObject { ["hex"] = ToHex(bytes), ["encoding"] = text.Encoding.Name };
    }

    /// <summary>Whether a .NET message says what one of Ruby's does that is bytes: either as UTF-8, or one byte to a char.</summary>
    public static bool SpellsBytes(string message, object? hex) => FromHex(hex) is { } bytes
        && (Encoding.UTF8.GetString(bytes) == message || message.SequenceEqual(bytes.Select(unit => (char)unit)));

    /// <summary>A group's name in Unicode, as cases have it. The library gives a name in another encoding as its bytes.</summary>
    public static string GroupName(string name, Regexp regexp)
    {
        string encoding = regexp.Encoding.Name;
        if (name.All(unit => unit < 0x80) || encoding.StartsWith("UTF-", StringComparison.Ordinal))
        {
            return name;
        }

#if NET
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
#endif
        return Encoding.GetEncoding(encoding == "Windows-31J" ? "Shift_JIS" : encoding).GetString([.. name.Select(unit => (byte)unit)]);
    }

    /// <summary>An error as cases spell it. Ruby's message for a mistake in a script quotes the script, so it is left out.</summary>
    public static JsonObject Describe(RubyError error) => error.ClassName == "SyntaxError"
        ? new() { ["error"] = error.ClassName }
        : new() { ["error"] = error.ClassName, ["message"] = error.Message.IsAscii ? error.Message.ToString() : FromBytes(error.Message) };

    /// <summary>The begin and end of each group, null for one that took no part; or null for no match.</summary>
    public static List<int[]?>? Spans<TText>(MatchData<TText>? match, bool inBytes = false)
        where TText : class => match is null ? null :
        [
            .. Enumerable.Range(0, match.Size)
                .Select(group => inBytes ? match.ByteOffset(group) : match.Offset(group))
                .Select(span => span is var (begin, end) ? new[] { begin, end } : null),
        ];

    /// <summary>The bytes of pairs of hex digits; <see langword="null"/> for anything else.</summary>
    public static byte[]? FromHex(object? value) => value is string hex && hex.Length % 2 == 0 && hex.All(Uri.IsHexDigit)
        ? [.. Enumerable.Range(0, hex.Length / 2).Select(index => Convert.ToByte(new string([hex[2 * index], hex[(2 * index) + 1]]), 16))]
        : null;

    private static string ToHex(byte[] bytes) => string.Concat(bytes.Select(unit => unit.ToString("x2", CultureInfo.InvariantCulture)));
}
