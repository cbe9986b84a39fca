using System.Runtime.InteropServices;
using RubyRegex;

namespace Onigwrap;

/// <summary>Searches a scanner's patterns as one set, with the answers of Onigwrap's loop over them.</summary>
internal sealed class PatternList
{
    [ThreadStatic]
    private static MatchRange[]? _buffer;

    private readonly Pattern[] _patterns;

    // The patterns before the first that is not valid. No search gets past that one.
    private readonly RegexpSet _set;
    private readonly int _mostGroups;
    private CostlyText? _costly;

    static PatternList() => WarmUp.Start();

    private PatternList(Pattern[] patterns)
    {
        _patterns = patterns;
        var regexps = new List<Regexp>(patterns.Length);
        while (regexps.Count < patterns.Length && patterns[regexps.Count].Regexp is { } regexp)
        {
            regexps.Add(regexp);
            _mostGroups = Math.Max(_mostGroups, regexp.GroupCount + 1);
        }

        _set = new(regexps);
    }

    public delegate T ResultMaker<out T>(int index, ReadOnlySpan<MatchRange> groups);

    public static PatternList Of(string[] sources) => new(Array.ConvertAll(sources, SharedPatterns.Get));

    public T? Search<T>(ReadOnlyMemory<char> text, int start, ResultMaker<T> make)
        where T : class
    {
        if (start > text.Length)
        {
            return null;
        }

        MatchRange[] buffer = _buffer is { } kept && kept.Length >= _mostGroups ? kept : _buffer = new MatchRange[_mostGroups];
        int index = Find(text, start, buffer.AsSpan(0, _mostGroups));

        // The loop stops at a match at the very start, and otherwise tries every pattern.
        return _set.Count < _patterns.Length && (index < 0 || buffer[0].Index != start) ? throw _patterns[_set.Count].Refusal()
            : index < 0 ? null
            : make(index, buffer.AsSpan(0, _set[index].GroupCount + 1));
    }

    private int Find(ReadOnlyMemory<char> text, int start, Span<MatchRange> groups)
    {
        if (_costly is { } costly)
        {
            if (costly.Is(text.Span))
            {
                return costly.Find(start, groups);
            }

            _costly = null;
        }

        try
        {
            // A string cannot change, so the set remembers what it has read of it.
            int index;
            _ = MemoryMarshal.TryGetString(text, out string? whole, out _, out int length) && length == whole.Length
                ? _set.TrySearch(whole, start, groups, out index)
                : _set.TrySearch(text.Span, start, groups, out index);
            return index;
        }
        catch (Exception error) when (Pattern.IsCutShort(error))
        {
            _costly = costly = new(text.ToString(), _patterns.AsSpan(0, _set.Count).ToArray());
            return costly.Find(start, groups);
        }
    }
}
