namespace RubyRegex.Text;

/// <summary>Every encoding, by name. Built only when a name is looked up: the three common ones do not need it.</summary>
internal static class EncodingCatalog
{
    public static IReadOnlyList<RubyEncoding> All { get; } = Build().AsReadOnly();

    private static Dictionary<string, RubyEncoding> ByName { get; } = Index();

    public static RubyEncoding? Find(string name) =>
        ByName.TryGetValue(name, out RubyEncoding? encoding) || ByName.TryGetValue(FromOniguruma(name), out encoding) ? encoding : null;

    /// <summary>Ruby's spelling of a name as it stands after Oniguruma's <c>ONIG_ENCODING_</c>.</summary>
    private static string FromOniguruma(string name) => name.ToUpperInvariant() switch
    {
        "UTF8" => "UTF-8",
        ("UTF16_BE" or "UTF16_LE" or "UTF32_BE" or "UTF32_LE") and var wide => wide.Replace("_", "").Insert("UTF".Length, "-"),
        var other when other is "KOI8_R" or ['E', 'U', 'C', '_', _, _] or ['I', 'S', 'O', '_', '8', ..] => other.Replace('_', '-'),
        _ => name,
    };

    private static List<RubyEncoding> Build()
    {
        List<RubyEncoding> all =
        [
            RubyEncoding.Binary,
            RubyEncoding.Utf8,
            RubyEncoding.UsAscii,
            new Utf16Encoding("UTF-16BE UCS-2BE", bigEndian: true),
            new Utf16Encoding("UTF-16LE", bigEndian: false),
            new Utf32Encoding("UTF-32BE UCS-4BE", bigEndian: true),
            new Utf32Encoding("UTF-32LE UCS-4LE", bigEndian: false),
            new Utf8Encoding("UTF8-MAC UTF-8-MAC UTF-8-HFS"),
            new Utf8Encoding("UTF8-DoCoMo"),
            new Utf8Encoding("UTF8-KDDI"),
            new Utf8Encoding("UTF8-SoftBank"),
            new Cesu8Encoding(),
        ];
        foreach (LegacyEncodingRow row in EncodingTables.Rows())
        {
            var data = CharacterData.OfFamily(row.Family);
            all.Add(row.MaxWidth == 1 ? new SingleByteEncoding(row.Names, data) : new MultiByteEncoding(row.Names, data, row.MaxWidth));
        }

        return all;
    }

    private static Dictionary<string, RubyEncoding> Index()
    {
        var byName = new Dictionary<string, RubyEncoding>(StringComparer.OrdinalIgnoreCase);
        foreach (RubyEncoding encoding in All)
        {
            foreach (string name in encoding.Names)
            {
                byName.Add(name, encoding);
            }
        }

        return byName;
    }
}

/// <summary>An encoding that is recorded from Ruby.</summary>
/// <param name="Names">The name and the aliases, with spaces between them.</param>
/// <param name="Family">The encoding whose table entries it shares.</param>
/// <param name="MaxWidth">The most bytes that a character takes.</param>
internal sealed record LegacyEncodingRow(string Names, string Family, int MaxWidth);
