using System.Buffers.Binary;
using System.IO.Compression;
using System.Text;

namespace RubyRegex.Conformance;

/// <summary>Turns a case file's bytes into text, or refuses it whole: a guessed encoding would change the questions.</summary>
internal static class CaseText
{
    private const string ByteOrderMark = "\uFEFF";

    /// <summary>Ruby's names for the likeliest encodings of a file that is not Unicode, the strictest first.</summary>
    private static readonly string[] JapaneseEncodings = ["EUC-JP", "Shift_JIS"];

    /// <exception cref="InvalidDataException">The file is a damaged archive, or is not Unicode.</exception>
    public static string Read(string path)
    {
        byte[] bytes = File.ReadAllBytes(path);
        bytes = IsArchive(bytes) ? Inflate(bytes, path) : bytes;

        // JSON begins with ASCII, so the zeros give a wide encoding away even without a byte order mark.
        Encoding encoding = bytes switch
        {
            [0xFF, 0xFE, 0, 0, ..] or [not 0, 0, 0, 0, ..] => new UTF32Encoding(bigEndian: false, false, throwOnInvalidCharacters: true),
            [0, 0, 0xFE, 0xFF, ..] or [0, 0, 0, not 0, ..] => new UTF32Encoding(bigEndian: true, false, throwOnInvalidCharacters: true),
            [0xFF, 0xFE, ..] or [not 0, 0, ..] => new UnicodeEncoding(bigEndian: false, false, throwOnInvalidBytes: true),
            [0xFE, 0xFF, ..] or [0, not 0, ..] => new UnicodeEncoding(bigEndian: true, false, throwOnInvalidBytes: true),
            _ => new UTF8Encoding(false, throwOnInvalidBytes: true),
        };
        try
        {
            // Files that were joined can have a mark at the start of any line.
            return encoding.GetString(bytes).TrimStart(ByteOrderMark[0]).Replace("\n" + ByteOrderMark, "\n");
        }
        catch (DecoderFallbackException error)
        {
            string message = encoding is UTF8Encoding ? NotUtf8(path, bytes, error.Index) : $"{path}: this is not valid {encoding.WebName}";
            throw new InvalidDataException(message, error);
        }
    }

    public static bool IsArchive(byte[] bytes) => bytes is [0x1F, 0x8B, _, _, ..];

    /// <remarks>.NET notices a cut archive only under <c>System.IO.Compression.UseStrictValidation</c>, which the project sets.</remarks>
    private static byte[] Inflate(byte[] archive, string path)
    {
        try
        {
            using var gzip = new GZipStream(new MemoryStream(archive), CompressionMode.Decompress);
            using var plain = new MemoryStream();
            gzip.CopyTo(plain);

            // The stream ignores what follows the last member, but an archive ends in that member's length.
            return BinaryPrimitives.ReadUInt32LittleEndian(archive.AsSpan(archive.Length - sizeof(uint))) <= plain.Length
                ? plain.ToArray()
                : throw new InvalidDataException();
        }
        catch (InvalidDataException error)
        {
            throw new InvalidDataException($"{path}: the gzip data is truncated or corrupt, or plain text follows it", error);
        }
    }

    private static string NotUtf8(string path, byte[] bytes, int index)
    {
        int line = bytes.Take(index).Count(unit => unit == '\n') + 1;

        // Accented letters mostly stand alone, and Japanese text has runs of high bytes.
        bool hasRuns = bytes.Zip(bytes.Skip(1), (first, second) => first >= 0x80 && second >= 0x80).Any(both => both);
        string guess = Array.Find(JapaneseEncodings, name => hasRuns && new ByteString(bytes, RubyEncoding.Find(name)).IsValid)
            ?? "Windows-1252";
        return $"{path}:{line}: the file's encoding is not UTF-8; it may be {guess}. "
            + $"Save it as UTF-8, or convert it: iconv -f {guess.Replace("Shift_JIS", "CP932")} -t UTF-8";
    }
}
