using RubyRegex.Engine.Matching;
using RubyRegex.Engine.Searching;

namespace RubyRegex.Tests.Proof.Comparison;

internal enum Operation
{
    IsMatch,
    Search,
    MatchAt,
    Backward,
    Count,
    Scan,
    ScanBounds,
    Whole,
    Ends,
    NotEmpty,
    InPiece,
    Partial,
}

/// <summary>An operation at a position in code units. Its answer is a list of numbers, which is empty for "no match".</summary>
internal readonly record struct Question(Operation Operation, int Position)
{
    public int[] Ask<TUnit>(Searcher<TUnit> searcher, TUnit[] text)
        where TUnit : unmanaged
    {
        var forward = new SearchRequest(Position, text.Length);
        return Operation switch
        {
            Operation.IsMatch => searcher.IsMatch(text, Position) ? [1] : [],
            Operation.Search => searcher.Search(text, Position, captures: true) ? searcher.Offsets.ToArray() : [],
            Operation.MatchAt => searcher.MatchAt(text, Position, captures: true) ? searcher.Offsets.ToArray() : [],
            Operation.Backward => Run(new(Position, 0)),
            Operation.Count => [searcher.Count(text)],
            Operation.Scan or Operation.ScanBounds => Scan(searcher, text, captures: Operation == Operation.Scan),
            Operation.Whole => Run(new(Position, Position) { Goal = Goal.ToEnd }),
            Operation.Ends => Run(new(Position, Position) { Goal = Goal.AllEnds }) is [] ? [] : [.. searcher.Ends],
            Operation.NotEmpty => Run(forward with { Options = SearchOptions.NotEmpty }),
            Operation.InPiece =>
                Run(new(0, Position) { Limit = Position, Options = SearchOptions.NotBeginOfLine | SearchOptions.NotEndOfLine }),
            _ => Run(forward with { Goal = Goal.SoftPartial }),
        };

        int[] Run(SearchRequest request) => searcher.Search(text, request) == Outcome.NoMatch ? [] : searcher.Offsets.ToArray();
    }

    /// <summary>Describes how an answer differs from the right one, if it does.</summary>
    public string? Compare(int[] expected, int[] actual)
    {
        const int Shown = 24;
        int from = Math.Max(0, expected.AsSpan().CommonPrefixLength(actual) - (Shown / 2));
        return expected.AsSpan().SequenceEqual(actual) ? null : $"{Operation} at {Position}: expected {Show(expected)}, got {Show(actual)}";

        string Show(int[] answer) => $"[{(from > 0 ? "… " : "")}{string.Join(' ', answer.Skip(from).Take(Shown))}]";
    }

    private static int[] Scan<TUnit>(Searcher<TUnit> searcher, TUnit[] text, bool captures)
        where TUnit : unmanaged
    {
        List<int> offsets = [];
        for (ScanPoint from = default; from.Index <= text.Length && searcher.Scan(text, from, captures); from = searcher.NextStart(text))
        {
            offsets.AddRange(captures ? searcher.Offsets : searcher.Offsets[..2]);
            offsets.Add(searcher.AttemptStart);
        }

        return [.. offsets];
    }
}
