using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using RubyRegex.Engine.Matching;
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

    // Only then may it read ahead: a caller can change a span between two steps.
    private readonly bool _isImmutable;
    private SearchRequest _request;
    private RangeBatch _batch;
    private int _next, _count;

    internal MatchEnumerator(
        Regexp regexp, CompiledPattern program, ReadOnlySpan<TUnit> text, int start = 0, SearchOptions options = default,
        bool isImmutable = false)
    {
        _text = text;
        (_regexp, _program, _isImmutable) = (regexp, program, isImmutable);
        _request = new(start, text.Length, Wanted.Bounds) { Options = options, IsScan = isImmutable };
    }

    /// <summary>The place of the current match.</summary>
    public MatchRange Current { get; private set; }

    /// <summary>A copy of this enumerator.</summary>
    public readonly MatchEnumerator<TUnit> GetEnumerator() => this;

    /// <summary>Finds the next match, if there is one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool MoveNext()
    {
        if (_next < _count)
        {
            Current = _batch.At(_next++);
            return true;
        }

        return _regexp is not null && !_request.IsDone && (_isImmutable ? NextBatch(_regexp) : NextMatch(_regexp));
    }

    private bool NextBatch(Regexp regexp)
    {
        using Searcher<TUnit> searcher = regexp.Rent<TUnit>(_program);
        _request.IsContinued = false;

        // A token is checked only by a search, and must be by every step.
        (_next, _count) = (1, searcher.Search(_text, ref _request, regexp.Cancellation.CanBeCanceled ? 1 : RangeBatch.Length));
        for (int i = 0; i < _count; i++)
        {
            _batch.At(i) = MatchRange.Of(searcher.OffsetsOf(i));
        }

        Current = _count > 0 ? _batch.At(0) : Current;
        return _count > 0;
    }

    private bool NextMatch(Regexp regexp)
    {
        using Searcher<TUnit> searcher = regexp.Rent<TUnit>(_program);
        if (!searcher.Find(_text, _request))
        {
            _request.First = int.MaxValue;
            return false;
        }

        Current = MatchRange.Of(searcher.Offsets);
        searcher.MovePastMatch(_text, ref _request);
        return true;
    }
}

/// <summary>Room for a batch inside an enumerator. It is an inline array, in a form that every target has.</summary>
[StructLayout(LayoutKind.Sequential, Size = Length * 2 * sizeof(int))]
internal struct RangeBatch
{
    public const int Length = 16;

    private MatchRange _first;

    /// <param name="index">Less than <see cref="Length"/>. That is not checked.</param>
    [UnscopedRef]
    public ref MatchRange At(int index) => ref Unsafe.Add(ref _first, index);
}

/// <summary>The place of a match, in code units: chars or bytes.</summary>
/// <param name="Index">Where it starts.</param>
/// <param name="Length">How long it is.</param>
public readonly record struct MatchRange(int Index, int Length)
{
    /// <summary>The index just after the match.</summary>
    public int End => Index + Length;

    internal static MatchRange Of(ReadOnlySpan<int> offsets) => new(offsets[0], offsets[1] - offsets[0]);

#if NET
    /// <summary>The same place as a <see cref="Range"/>. A span also has <c>Slice(range)</c>.</summary>
    public static implicit operator Range(MatchRange range) => range.Index..range.End;
#endif
}
