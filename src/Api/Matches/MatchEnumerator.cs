using RubyRegex.Api;
using RubyRegex.Engine.Searching;

namespace RubyRegex;

/// <summary>Finds the matches in a span one by one, for <see langword="foreach"/>.</summary>
/// <remarks>It holds nothing between steps, so it may be copied or abandoned. Each step has the whole timeout.</remarks>
/// <typeparam name="TUnit"><see cref="char"/> or <see cref="byte"/>.</typeparam>
public ref struct MatchEnumerator<TUnit>
    where TUnit : unmanaged
{
    private readonly Regexp? _regexp;
    private readonly CompiledPattern _program;
    private readonly ReadOnlySpan<TUnit> _text;
    private readonly bool _isImmutable;
    private readonly SearchOptions _options;
    private ScanPoint _next;
    private Bookmark _bookmark;

    internal MatchEnumerator(Regexp regexp, CompiledPattern program, ReadOnlySpan<TUnit> text, bool isImmutable = false)
    {
        _regexp = regexp;
        _program = program;
        _text = text;
        _isImmutable = isImmutable;
    }

    internal MatchEnumerator(Regexp regexp, CompiledPattern program, ReadOnlySpan<TUnit> text, int start, SearchOptions options)
        : this(regexp, program, text) => (_next, _options) = (new(start), options);

    /// <summary>The place of the current match.</summary>
    public MatchRange Current { get; private set; }

    /// <summary>A copy of this enumerator.</summary>
    public readonly MatchEnumerator<TUnit> GetEnumerator() => this;

    /// <summary>Finds the next match, if there is one.</summary>
    public bool MoveNext()
    {
        if (_regexp is null || _next.Index > _text.Length)
        {
            return false;
        }

        using Searcher<TUnit> searcher = _regexp.Rent<TUnit>(_program);
        _bookmark = _isImmutable ? _bookmark : default;
        bool found = _options == SearchOptions.None
            ? searcher.SearchOn(_text, _next, captures: false, ref _bookmark)
            : SpanFinder.SearchWith(searcher, _text, _next.Index, _text.Length, _options | _next.Options);
        if (!found)
        {
            _next = new(int.MaxValue);
            return false;
        }

        ReadOnlySpan<int> offsets = searcher.Offsets;
        Current = new(offsets[0], offsets[1] - offsets[0]);
        _next = searcher.NextStart(_text);
        return true;
    }
}

/// <summary>The place of a match, in code units: chars or bytes.</summary>
/// <param name="Index">Where it starts.</param>
/// <param name="Length">How long it is.</param>
public readonly record struct MatchRange(int Index, int Length)
{
    /// <summary>The index just after the match.</summary>
    public int End => Index + Length;

#if NET
    /// <summary>The same place as a <see cref="Range"/>, so that <c>text[range]</c> is the match.</summary>
    public static implicit operator Range(MatchRange range) => range.Index..range.End;
#endif
}
