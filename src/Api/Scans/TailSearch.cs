using RubyRegex.Engine.Bytecode;
using RubyRegex.Engine.Ir;
using RubyRegex.Engine.Limits;
using RubyRegex.Engine.Matching;
using RubyRegex.Engine.Searching;

namespace RubyRegex.Api;

/// <summary>The partial searches at the end of a stream's text, which together take time linear in it however small the reads.</summary>
/// <remarks>
/// A search that runs into the end is suspended there, and goes on when more has come. What cannot be suspended is done again, paid
/// for out of a credit that reading earns. With none left, the next try waits for the text that would pay for it.
/// </remarks>
internal sealed class TailSearch<TUnit>(CompiledPattern program)
{
    // In units that may be searched again: about a tenth of a second at first and at most, and this much for each unit read.
    private const int MaxCredit = 2 << 20;
    private const int CreditPerUnit = 8;

    // These keep the length of the text on the stack, or show the host each try.
    private const Traits Unsuspendable = Traits.Range | Traits.ForwardLookBehind | Traits.Callout;

    // Where states cannot be remembered, any look-behind of variable length may be matched forwards.
    private readonly bool _canSuspend = !program.Pattern.Has(Unsuspendable) &&
        (!program.Pattern.Has(Traits.VariableLookBehind) || Linearity.CanMemoize(program.Pattern));

    // Its own, since a suspended search is never returned if the caller stops enumerating.
    private Searcher<TUnit>? _own;
    private long _credit = MaxCredit;

    /// <summary>How long the text must be for another search to be worth making.</summary>
    public int AwaitedLength { get; private set; } = 1;

    public bool IsSuspended { get; private set; }

    public void WaitForLength(int length) => AwaitedLength = length;

    public void AddCredit(long units) => _credit = Math.Min(MaxCredit, _credit + (CreditPerUnit * units));

    /// <summary>Notes that some text has been dropped from the start, which moves every position.</summary>
    public void Shift(int dropped)
    {
        AwaitedLength -= dropped;
        if (dropped > 0)
        {
            DropSuspended();
        }
    }

    /// <summary>Forgets the suspended search.</summary>
    public void DropSuspended()
    {
        IsSuspended = false;
        _own?.State.EndCall();
    }

    /// <summary>Gives the searcher that has a match. If none has, the request moves to the first start that is still open.</summary>
    public Searcher<TUnit>? Search(Searcher<TUnit> rented, ReadOnlySpan<TUnit> text, ref SearchRequest request, in CallLimits limits)
    {
        Searcher<TUnit> searcher = _canSuspend ? _own ??= program.NewSearcher<TUnit>() : rented;
        (request.Goal, request.IsContinued, IsSuspended) = (IsSuspended ? Goal.Resumed : Goal.HardPartial, false, false);
        try
        {
            _own?.Begin(in limits);
            long stepsBefore = searcher.Budget.Steps;
            if (searcher.Search(text, ref request, most: 1) > 0)
            {
                // Each of many matches may have looked far ahead, which only the ordinary search does once for all.
                Charge(searcher.Budget.Steps - stepsBefore, text.Length, awaited: 0);
                return searcher;
            }

            IsSuspended = _canSuspend && !request.IsDone;
        }
        finally
        {
            if (!IsSuspended)
            {
                DropSuspended();
            }
        }

        int redone = text.Length - (IsSuspended ? searcher.State.Findings.Suspension.Position : Math.Min(request.First, text.Length));
        Charge(redone, text.Length, awaited: request.IsDone ? 0 : 1);
        return null;
    }

    private void Charge(long units, int length, int awaited)
    {
        _credit -= units;
        WaitForLength((int)Math.Min(length + Math.Max(awaited, -_credit / CreditPerUnit), int.MaxValue));
    }
}
