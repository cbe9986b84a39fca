using System.Buffers;
using System.Text;

namespace RubyRegex.Tests.Proof;

/// <summary>One way to use a regexp on a text through the public API: a call, or a sequence of calls.</summary>
/// <param name="Name">For messages.</param>
/// <param name="Run">Makes the calls.</param>
/// <param name="IsOneCall">False if separate searches are made, which share neither a timeout nor what they learn.</param>
internal sealed record Use(string Name, Action<Regexp, string> Run, bool IsOneCall = true)
{
    private const int PieceLength = 7;

    public static Use[] All { get; } =
    [
        new("IsMatch", (regexp, text) => regexp.IsMatch(text)),
        new("Match", (regexp, text) => regexp.Match(text)),
        new("MatchAt", (regexp, text) => regexp.MatchAt(text, 0)),
        new("MatchLast", (regexp, text) => regexp.MatchLast(text)),
        new("MatchWhole", (regexp, text) => regexp.MatchWhole(text)),
        new("MatchEnds", (regexp, text) => regexp.MatchEnds(text)),
        new("soft MatchPartial", (regexp, text) => regexp.MatchPartial(text)),
        new("hard MatchPartial", (regexp, text) => regexp.MatchPartial(text, PartialMode.Hard)),
        new("Search, not empty", (regexp, text) => regexp.Search(text, 0, SearchOptions.NotEmpty)),
        new("SearchBetween", (regexp, text) => regexp.SearchBetween(text, 0, text.Length / 2)),
        new("Count", (regexp, text) => regexp.Count(text)),
        new("Count in UTF-8", (regexp, text) => regexp.Count(Texts.ToUtf8(text))),
        new("Count in EUC-JP", (regexp, text) => regexp.Count(ToEucJp(text))),
        new("MatchLast in EUC-JP", (regexp, text) => regexp.MatchLast(ToEucJp(text))),
        new("Scan", (regexp, text) => regexp.Scan(text)),
        new("Split", (regexp, text) => regexp.Split(text)),
        new("Sub", (regexp, text) => regexp.Sub(text, @"\0\0")),
        new("Gsub", (regexp, text) => regexp.Gsub(text, match => "")),
        new("a set", (regexp, text) => new RegexpSet([regexp, regexp.WithLimits()]).Search(text, 0, out _)),
        new("Replace", (regexp, text) => regexp.Replace(text, "", startIndex: Math.Min(1, text.Length))),
        new("Replace, not empty", (regexp, text) => regexp.Replace(text, "", 0, SearchOptions.NotEmpty | SearchOptions.NotEndOfLine)),
        new("Replace, not empty at the start", (regexp, text) => regexp.Replace(text, "", 0, SearchOptions.NotEmptyAtStart)),
        new("a list of rules", (regexp, text) => new RegexpSet(Enumerable.Repeat(regexp, 20)).MatchFirst(text, out _)),
        new("a scan by a list", (regexp, text) => new RegexpSet([regexp, regexp]).Replace(text, "", new ArrayBufferWriter<char>())),
        new("Replace into a buffer", (regexp, text) => regexp.Replace(text, @"\0", new ArrayBufferWriter<char>())),
        new("Replace between streams", (regexp, text) =>
            regexp.ReplaceAsync(new MemoryStream(Texts.ToUtf8(text + "\n".Times(100))), "", Stream.Null).GetAwaiter().GetResult()),
        new("few edits", (regexp, text) => Approximately(regexp, text, new() { MaxCost = 2 })),
        new("capped edits", (regexp, text) =>
            Approximately(regexp, text, new() { InsertionCost = 0, MaxInsertions = 5, MaxDeletions = 1 })),
        new("Matches", (regexp, text) => _ = regexp.Matches(text).Select(match => match.End(0)).LastOrDefault(), IsOneCall: false),
        new("a stream", (regexp, text) => _ = regexp.Matches(new PiecemealReader(text, PieceLength)).LastOrDefault(), IsOneCall: false),
        new("a scanner", FeedScanner, IsOneCall: false),
    ];

    public override string ToString() => Name;

    private static ByteString ToEucJp(string text) =>
        new([.. text.SelectMany(unit => unit < 128 ? [(byte)unit] : new byte[] { 0xA4, 0xA4 })], RubyEncoding.Find("EUC-JP"));

    private static void Approximately(Regexp regexp, string text, EditLimits limits)
    {
        try
        {
            regexp.MatchApproximate(text, limits);
        }
        catch (NotSupportedException)
        {
            regexp.Match(text);
        }
    }

    private static void FeedScanner(Regexp regexp, string text)
    {
        var scanner = new StringScanner("");
        var bytes = new ByteStringScanner(new(""));
        foreach (char[] piece in text.Chunk(PieceLength))
        {
            scanner.Concat(new(piece));
            bytes.Concat(new(Encoding.UTF8.GetBytes(piece), RubyEncoding.Utf8));
            _ = (scanner.SkipUntil(regexp), scanner.CharacterPosition, bytes.SkipUntil(regexp), bytes.CharacterPosition);
            scanner.Terminate();
            bytes.Terminate();
        }
    }
}
