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
    HardPartial,
    ScanNotEmpty,
}

/// <summary>An operation at a position in code units. Its answer is a list of numbers, which is empty for "no match".</summary>
internal readonly record struct Question(Operation Operation, int Position)
{
    public int[] Ask<TUnit>(Searcher<TUnit> searcher, TUnit[] text)
        where TUnit : unmanaged
    {
        SearchRequest forward = new(Position, text.Length, Wanted.Groups), anchored = forward with { Last = Position };
        return Operation switch
        {
            Operation.IsMatch => searcher.Find(text, forward with { Wants = Wanted.Existence }) ? [1] : [],
            Operation.Search => Find(forward),
            Operation.MatchAt => Find(anchored),
            Operation.Backward => Find(anchored with { First = 0, Goal = Position > 0 ? Goal.Last : Goal.First }),
            Operation.Count => [Scan(searcher, text, Wanted.Count).Length / 2],
            Operation.Scan => Scan(searcher, text, Wanted.Groups),
            Operation.ScanBounds => Scan(searcher, text, Wanted.Bounds),
            Operation.Whole => Find(anchored with { Goal = Goal.ToEnd }),
            Operation.Ends => Find(anchored with { Goal = Goal.AllEnds }) is [] ? [] : [.. searcher.State.Findings.Ends.OrderDescending()],
            Operation.NotEmpty => Find(forward with { Options = SearchOptions.NotEmpty }),
            Operation.InPiece => Find(
                new(0, Position, Wanted.Groups) { Limit = Position, Options = SearchOptions.NotBeginOfLine | SearchOptions.NotEndOfLine }),
            Operation.ScanNotEmpty => Scan(searcher, text, Wanted.Groups, SearchOptions.NotEmpty | SearchOptions.NotBeginOfString),
            Operation.HardPartial => Partial(forward with { Goal = Goal.HardPartial }),
            _ => Partial(forward with { Goal = Goal.SoftPartial }),
        };

        int[] Find(SearchRequest request) => searcher.Find(text, request) ? searcher.Offsets.ToArray() : [];

        int[] Partial(SearchRequest request) =>
            searcher.Search(text, ref request, most: 1) > 0 ? searcher.Offsets.ToArray() : request.IsDone ? [] : [request.First];
    }

    /// <summary>Describes how an answer differs from the right one, if it does.</summary>
    public string? Compare(int[] expected, int[] actual)
    {
        const int Shown = 24;
        int from = Math.Max(0, expected.AsSpan().CommonPrefixLength(actual) - (Shown / 2));
        return expected.AsSpan().SequenceEqual(actual) ? null : $"{Operation} at {Position}: expected {Show(expected)}, got {Show(actual)}";

        string Show(int[] answer) => $"[{(from > 0 ? "… " : "")}{string.Join(' ', answer.Skip(from).Take(Shown))}]";
    }

    private static int[] Scan<TUnit>(Searcher<TUnit> searcher, TUnit[] text, Wanted wants, SearchOptions options = default)
        where TUnit : unmanaged
    {
        List<int> offsets = [];
        for (var request = new SearchRequest(0, text.Length, wants) { IsScan = true, Options = options }; !request.IsDone;)
        {
            // Batches of several sizes.
            for (int match = 0, count = searcher.Search(text, ref request, 1 + (offsets.Count % 7 * 20)); match < count; match++)
            {
                offsets.AddRange(wants == Wanted.Count ? [0, 0] : searcher.OffsetsOf(match)[..(wants == Wanted.Groups ? ^0 : 2)]);
            }
        }

        return [.. offsets];
    }
}
