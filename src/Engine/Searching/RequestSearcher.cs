using RubyRegex.Engine.Approximation;
using RubyRegex.Engine.Matching;

namespace RubyRegex.Engine.Searching;

/// <summary>Turns every kind of search into a request with options, so that no operation needs to know about them.</summary>
internal class RequestSearcher<TUnit>(Searcher<TUnit> inner, SearchOptions options) : Searcher<TUnit>(inner.Budget)
{
    public Searcher<TUnit> Inner => inner;

    public override ReadOnlySpan<int> Offsets => inner.Offsets;

    public override int AttemptStart => inner.AttemptStart;

    public override IReadOnlyList<int> Ends => inner.Ends;

    public override IReadOnlyList<CaptureEvent> History => inner.History;

    public override string? Mark => inner.Mark;

    public override bool IsMatch(ReadOnlySpan<TUnit> text, int start) => Search(text, start, captures: false);

    public override bool Search(ReadOnlySpan<TUnit> text, int start, bool captures) =>
        Search(text, new(start, text.Length)) == Outcome.Match;

    public override bool Scan(ReadOnlySpan<TUnit> text, ScanPoint from, bool captures) =>
        Search(text, new(from.Index, text.Length) { Options = from.Options }) == Outcome.Match;

    public override bool MatchAt(ReadOnlySpan<TUnit> text, int index, bool captures) => Search(text, new(index, index)) == Outcome.Match;

    public override Outcome Search(ReadOnlySpan<TUnit> text, in SearchRequest request) =>
        inner.Search(text, request with { Options = request.Options | options });

    public override Edits? SearchApproximately(ReadOnlySpan<TUnit> text, int start, EditPrices prices, bool asksExistence) =>
        inner.SearchApproximately(text, start, prices, asksExistence);

    public override ScanPoint NextStart(ReadOnlySpan<TUnit> text) => inner.NextStart(text);

    public override void Dispose() => inner.Dispose();
}
