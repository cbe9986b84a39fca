using RubyRegex.Engine.Matching;
using RubyRegex.Engine.Searching;
using RubyRegex.Text;

namespace RubyRegex.Api;

/// <summary>Partial matching, of a text that may stop anywhere, even inside a character.</summary>
internal static class PartialFinder
{
    // Between them, these can complete any beginning of a character that some encoding can complete at all.
    private static readonly byte[] LaterBytes = [0x80, 0xA1, 0x30, 0x81, 0x00, 0xDC, 0xB0, 0xED];

    public static PartialMatch<TMatch> Find<TUnit, TMatch>(
        Regexp regexp, Subject<TUnit> subject, int startIndex, PartialMode mode, SearchOptions options = SearchOptions.None)
        where TMatch : class
    {
        Require.Index(startIndex, subject.Length);
        int whole = WholeLength(subject);
        bool isCut = whole < subject.Length;
        int start = startIndex >= whole ? whole : subject.View.NextBoundary(startIndex);
        using Searcher<TUnit> searcher =
            isCut ? regexp.RentFor<TUnit>(subject.View.Encoding, isAscii: false) : subject.Rent(regexp);

        // Before a cut character the text is known not to end, so a soft match must be one that the anchors agree with.
        Outcome outcome = isCut && mode == PartialMode.Soft
            ? searcher.Search(subject.Units, new(start, whole) { Limit = whole, Options = options })
            : Outcome.NoMatch;
        if (outcome == Outcome.NoMatch)
        {
            Goal goal = mode == PartialMode.Hard || isCut ? Goal.HardPartial : Goal.SoftPartial;
            outcome = searcher.Search(subject.Units.Slice(0, whole), new(start, whole) { Goal = goal, Options = options });
        }

        if (outcome == Outcome.Partial && searcher.AttemptStart == subject.Length && subject.ProgramOf(regexp).Pattern.IgnoresEmptyPartial)
        {
            outcome = Outcome.NoMatch;
        }

        TMatch? match = Finder.Result(regexp, subject, searcher, outcome == Outcome.Match).As<TMatch>();
        return outcome == Outcome.NoMatch ? default : new(searcher.Offsets[0], match);
    }

    /// <summary>The length without a last character whose other units may still come.</summary>
    private static int WholeLength<TUnit>(Subject<TUnit> subject)
    {
        if (subject.Bytes is not { } bytes)
        {
            return subject.Length > 0 && char.IsHighSurrogate((char)subject.View.UnitAt(subject.Length - 1))
                ? subject.Length - 1
                : subject.Length;
        }

        int valid = bytes.IsValid ? bytes.Length : bytes.Encoding.ValidLength(bytes.Bytes);
        bool mayBeCut = valid < bytes.Length && bytes.Length - valid < bytes.Encoding.MaxWidth;
        return mayBeCut && CanBeCompleted(bytes.Bytes.Slice(valid).ToArray(), bytes.Encoding) ? valid : bytes.Length;
    }

    private static bool CanBeCompleted(byte[] beginning, RubyEncoding encoding) =>
        encoding.Read(beginning, 0).Code != CodePoint.Invalid ||
        (beginning.Length < encoding.MaxWidth && Array.Exists(LaterBytes, later => CanBeCompleted([.. beginning, later], encoding)));
}
