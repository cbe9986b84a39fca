using System.Collections;
using System.Runtime.CompilerServices;
using RubyRegex.Engine.Searching;

namespace RubyRegex.Api;

/// <summary>The matches of a regexp in a text, found as they are asked for. It holds no searcher between steps.</summary>
/// <remarks>The sequence serves as its own first enumerator, which saves the usual loop an allocation.</remarks>
internal sealed class MatchSequence<TUnit, TMatch>(Regexp regexp, Subject<TUnit> subject) : IEnumerable<TMatch>, IEnumerator<TMatch>
    where TMatch : class
{
    private readonly CompiledPattern _program = subject.ProgramOf(regexp);
    private int _isEnumerating;
    private int _next;
    private Bookmark _bookmark;

    public TMatch Current { get; private set; } = null!;

    object IEnumerator.Current => Current;

    public IEnumerator<TMatch> GetEnumerator() =>
        Interlocked.Exchange(ref _isEnumerating, 1) == 0 ? this : new MatchSequence<TUnit, TMatch>(regexp, subject);

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    public bool MoveNext()
    {
        ReadOnlySpan<TUnit> text = subject.Units;
        if (_next > text.Length)
        {
            return false;
        }

        using Searcher<TUnit> searcher = regexp.Rent<TUnit>(_program);
        if (!searcher.SearchOn(text, _next, regexp.Pattern.HasGroups, ref _bookmark))
        {
            // As after Ruby's scan, the last match stays the one that was last found.
            LastMatchScope.Record(Current);
            _next = int.MaxValue;
            return false;
        }

        Current = Unsafe.As<TMatch>(LastMatchScope.Record(subject.NewMatch(regexp, searcher)))!;
        _next = searcher.NextStart(text);
        return true;
    }

    public void Reset() => (_next, _bookmark, Current) = (0, default, null!);

    public void Dispose()
    {
    }
}
