using RubyRegex.Api;
using RubyRegex.Engine.Matching;

namespace RubyRegex;

/// <summary>Finds the matches of a set's rules one by one, for <see langword="foreach"/>. The text must not change meanwhile.</summary>
/// <remarks>Without <see langword="foreach"/>, dispose it, so that the next enumeration can use its memory.</remarks>
/// <typeparam name="TUnit"><see cref="char"/> or <see cref="byte"/>.</typeparam>
public ref struct RuleMatchEnumerator<TUnit>
    where TUnit : unmanaged
{
    private readonly ReadOnlySpan<TUnit> _text;

    // Null once the enumeration is over.
    private RuleScans? _rules;
    private RuleScan<TUnit>? _scan;
    private long _stamp;
    private SearchClock _clock;
    private bool? _isAscii;

    internal RuleMatchEnumerator(RuleScans rules, ReadOnlySpan<TUnit> text)
    {
        _text = text;
        _rules = rules;
    }

    /// <summary>The current match.</summary>
    public RuleMatch Current { get; private set; }

    /// <summary>A copy of this enumerator.</summary>
    public readonly RuleMatchEnumerator<TUnit> GetEnumerator() => this;

    /// <summary>Finds the next match, if there is one.</summary>
    /// <exception cref="InvalidOperationException">A copy of this enumerator, made after its first step, has gone on.</exception>
    public bool MoveNext()
    {
        if (_rules is not { } rules)
        {
            return false;
        }

        if (_scan is not null && _scan.Stamp != _stamp)
        {
            throw new InvalidOperationException("A copy of this enumerator has gone on.");
        }

        _clock = _scan is null ? new(rules.Limits.Start()) : _clock;
        var call = new SetCall<TUnit>(TextView.Of(_text), _clock.Resume(), _isAscii);
        bool isFound = false;
        try
        {
            _scan ??= rules.Begin(ref call, Wanted.Groups, isWhole: true);
            isFound = _scan.MoveNext(ref call, in Arrival.Whole);
            Current = isFound ? new(_scan.Rule, _scan.Offsets, _scan) : Current;
            return isFound;
        }
        catch (RegexpTimeoutException error)
        {
            rules.NameRule(error, in call);
            throw;
        }
        finally
        {
            (_stamp, _isAscii) = (_scan?.Stamp ?? 0, call.KnownIsAscii);
            _clock.Stop();
            if (!isFound)
            {
                Dispose();
            }
        }
    }

    /// <summary>Ends the enumeration.</summary>
    public void Dispose()
    {
        if (_scan is not null && _scan.Stamp == _stamp)
        {
            _rules!.Return(_scan);
        }

        (_rules, _scan) = (null, null);
    }
}
