using RubyRegex.Engine;
using RubyRegex.Engine.Searching;

namespace RubyRegex.Tests.Proof.Comparison;

/// <summary>Takes its answers from the plain VM, with no optimiser and no memory.</summary>
internal sealed class ReferenceReferee : Referee
{
    private static readonly Strategy Plain = new(EngineSwitches.Reference | EngineSwitches.NoMemo);
    private static readonly Operation[] AtEachPlace = [Operation.IsMatch, Operation.Search, Operation.MatchAt, Operation.Backward];
    private static readonly Operation[] Unusual =
    [
        Operation.Whole, Operation.Ends, Operation.NotEmpty, Operation.InPiece, Operation.Partial, Operation.HardPartial,
        Operation.ScanNotEmpty,
    ];

    private (Regexp? Regexp, CompiledPattern Program) _plain;

    protected override List<(Question Question, int[] Answer)> Examine<TUnit>(Regexp regexp, TUnit[] text)
    {
        _plain = ReferenceEquals(_plain.Regexp, regexp) ? _plain : (regexp, Plain.For(regexp));
        int[] offsets = Characters.Of(text).Offsets;
        int[] places = [0, offsets[offsets.Length / 3], offsets[offsets.Length / 2], text.Length];
        Question[] questions =
        [
            new(Operation.Scan, 0), new(Operation.Count, 0), new(Operation.ScanBounds, 0),
            .. places.Distinct().SelectMany(place => AtEachPlace.Select(operation => new Question(operation, place))),
            .. Unusual.Select(operation => new Question(operation, operation == Operation.InPiece ? places[2] : places[1])),
        ];

        // Some generated patterns are exponential, or quadratic on a long subject. Their questions are left unasked.
        List<(Question, int[])> key = [];
        try
        {
            foreach (Question question in questions)
            {
                Regexp limited = regexp.WithLimits(TimeSpan.FromSeconds(1), matchLimit: 20_000 + (8 * text.Length));
                using Searcher<TUnit> searcher = _plain.Program.Rent<TUnit>(limited.Limits with { StackLimit = 32 << 20 });
                key.Add((question, question.Ask(searcher, text)));
            }
        }
        catch (Exception exception) when (exception is RegexpLimitException or RegexpTimeoutException)
        {
            return key;
        }

        return key;
    }
}
