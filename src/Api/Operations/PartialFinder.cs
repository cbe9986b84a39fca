using RubyRegex.Engine.Matching;
using RubyRegex.Engine.Searching;

namespace RubyRegex.Api;

/// <summary>Partial matching, of a text that may stop anywhere, even inside a character.</summary>
internal static class PartialFinder
{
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
        var request = new SearchRequest(start, whole, Wanted.Groups) { Options = options };
        bool found = isCut && mode == PartialMode.Soft && searcher.Find(subject.Units, request with { Limit = whole });
        request.Goal = mode == PartialMode.Hard || isCut ? Goal.HardPartial : Goal.SoftPartial;
        found = found || searcher.Search(subject.Units.Slice(0, whole), ref request, most: 1) > 0;

        TMatch? match = Finder.Result(regexp, subject, searcher, found).Recorded().As<TMatch>();
        return found ? new(searcher.Offsets[0], match)
            : request.IsDone || (request.First == subject.Length && searcher.Pool.Pattern.IgnoresEmptyPartial) ? default
            : new(request.First, null);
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
        return EncodingRules.IsCutCharacter(bytes.Bytes.Slice(valid), bytes.Encoding) ? valid : bytes.Length;
    }
}
