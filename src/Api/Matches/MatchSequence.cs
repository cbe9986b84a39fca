using System.Collections;
using RubyRegex.Engine.Searching;

namespace RubyRegex.Api;

/// <summary>The matches of a regexp in a text, found as they are asked for. It holds no searcher between steps.</summary>
/// <remarks>The sequence serves as its own first enumerator, which saves the usual loop an allocation.</remarks>
internal sealed class MatchSequence<TUnit, TMatch>(
    Regexp regexp, Subject<TUnit> subject, int start = 0, SearchOptions options = SearchOptions.None)
    : IEnumerable<TMatch>, IEnumerator<TMatch>
    where TMatch : class
{
    private readonly CompiledPattern _program = subject.ProgramOf(regexp);
    private int _isEnumerating;
    private readonly int _start = start;
    private ScanPoint _next = new(start);
    private Bookmark _bookmark;

    public TMatch Current { get; private set; } = null!;

    object IEnumerator.Current => Current;

    public IEnumerator<TMatch> GetEnumerator() =>
        Interlocked.Exchange(ref _isEnumerating, 1) == 0 ? this : new MatchSequence<TUnit, TMatch>(regexp, subject, _start, options);

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    public bool MoveNext()
    {
        ReadOnlySpan<TUnit> text = subject.Units;
        if (_next.Index > text.Length)
        {
            return false;
        }

        using Searcher<TUnit> searcher = regexp.Rent<TUnit>(_program).With(options);
        if (!searcher.SearchOn(text, _next, regexp.Pattern.HasGroups, ref _bookmark))
        {
            // As after Ruby's scan, the last match stays the one that was last found.
            LastMatchScope.Record(Current);
            _next = new(int.MaxValue);
            return false;
        }

        Current = subject.NewMatch(regexp, searcher).Recorded().As<TMatch>()!;
        _next = searcher.NextStart(text);
        return true;
    }

    public void Reset() => (_next, _bookmark, Current) = (new(_start), default, null!);

    public void Dispose()
    {
    }
}
