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
    private PooledSearcher<TUnit>? _own;
    private bool _isSuspended;
    private long _credit = MaxCredit;

    /// <summary>How long the text must be for another search to be worth making.</summary>
    public int AwaitedLength { get; private set; } = 1;

    public void Earn(int units) => _credit = Math.Min(MaxCredit, _credit + ((long)CreditPerUnit * units));

    /// <summary>Notes that some text has been dropped from the start, which moves every position.</summary>
    public void Shift(int dropped)
    {
        AwaitedLength -= dropped;
        if (dropped > 0)
        {
            Abandon();
        }
    }

    /// <summary>Forgets the suspended search.</summary>
    public void Abandon()
    {
        _isSuspended = false;
        _own?.State.EndCall();
    }

    /// <summary>Gives the searcher that has a match. If none has, moves <paramref name="start"/> to the first that is still open.</summary>
    public Searcher<TUnit>? Search(
        Searcher<TUnit> rented, ReadOnlySpan<TUnit> text, SearchRequest request, in CallLimits limits, ref int start)
    {
        bool suspends = _canSuspend && request.Goal == Goal.HardPartial;
        Outcome outcome = suspends ? SearchOrResume(text, request with { IsResumable = true }, in limits) : rented.Search(text, request);
        Searcher<TUnit> searcher = suspends ? _own! : rented;
        if (outcome == Outcome.Match)
        {
            return searcher;
        }

        start = outcome == Outcome.Partial ? searcher.AttemptStart : text.Length;
        _credit -= text.Length - (_isSuspended ? _own!.SuspendedAt : start);
        AwaitedLength = (int)Math.Min(text.Length + Math.Max(1, -_credit / CreditPerUnit), int.MaxValue);
        return null;
    }

    private Outcome SearchOrResume(ReadOnlySpan<TUnit> text, in SearchRequest request, in CallLimits limits)
    {
        PooledSearcher<TUnit> searcher = _own ??= program.NewSearcher<TUnit>();
        bool resumes = _isSuspended;
        _isSuspended = false;
        try
        {
            searcher.Begin(in limits);
            Outcome outcome = resumes ? searcher.Resume(text, in request) : searcher.Search(text, in request);
            _isSuspended = outcome == Outcome.Partial;
            return outcome;
        }
        finally
        {
            if (!_isSuspended)
            {
                Abandon();
            }
        }
    }
}
