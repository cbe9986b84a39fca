using RubyRegex.Api;

namespace RubyRegex;

/// <summary>Finds the fields of a span one by one, for <see langword="foreach"/>.</summary>
/// <remarks>It holds nothing between steps, so it may be copied or abandoned. Each step has the whole timeout.</remarks>
/// <typeparam name="TUnit"><see cref="char"/> or <see cref="byte"/>.</typeparam>
public ref struct SplitEnumerator<TUnit>
    where TUnit : unmanaged
{
    private readonly Regexp? _regexp;
    private readonly ReadOnlySpan<TUnit> _text;
    private readonly bool _dropsLastEmpty;
    private int _separatorsLeft;

    // Where the next field starts, or -1 after the last. A separator can have more groups than a batch has room for, and is then found
    // again.
    private int _fieldStart;
    private int _skipped;
    private RangeBatch _batch;
    private int _next, _count;

    // How many more fields are known to come before one that is not empty.
    private int _emptyAhead;

    internal SplitEnumerator(Regexp regexp, ReadOnlySpan<TUnit> text, int limit)
    {
        _text = text;
        (_regexp, _dropsLastEmpty, _separatorsLeft, _fieldStart) =
            (regexp, limit == 0, limit > 0 ? limit - 1 : int.MaxValue, text.IsEmpty ? -1 : 0);
    }

    /// <summary>The place of the current field.</summary>
    public MatchRange Current { get; private set; }

    /// <summary>A copy of this enumerator.</summary>
    public readonly SplitEnumerator<TUnit> GetEnumerator() => this;

    /// <summary>Finds the next field, if there is one.</summary>
    public bool MoveNext()
    {
        if (!TryNextField())
        {
            return false;
        }

        if (Current.Length > 0 || !_dropsLastEmpty || _emptyAhead-- > 0)
        {
            return true;
        }

        SplitEnumerator<TUnit> ahead = this;
        for (_emptyAhead = 0; ahead.TryNextField(); _emptyAhead++)
        {
            if (ahead.Current.Length > 0)
            {
                return true;
            }
        }

        (_fieldStart, _count) = (-1, 0);
        return false;
    }

    private bool TryNextField()
    {
        if (_next >= _count && _regexp is not null && _fieldStart >= 0)
        {
            FindBatch(_regexp);
        }

        Current = _next < _count ? _batch.At(_next) : Current;
        return _next++ < _count;
    }

    private void FindBatch(Regexp regexp)
    {
        var fields = new PooledList<Splitter.Field>(stackalloc Splitter.Field[Splitter.StackFields]);
        var copies = CopyMeter.For(default, regexp.StackLimit, _text);
        int next = _separatorsLeft == 0
            ? -1
            : Splitter.FindFields(regexp, TextView.Of(_text), default, new(_fieldStart, _fieldStart, default), 1, ref fields, ref copies);
        if (fields.Count == 0)
        {
            fields.Add(new Splitter.Field(_fieldStart, _text.Length));
            next = -1;
        }

        (_next, _count) = (0, Math.Min(fields.Count - _skipped, RangeBatch.Length));
        for (int i = 0; i < _count; i++)
        {
            (int start, int end) = fields.Items[_skipped++];
            _batch.At(i) = new(start, end - start);
        }

        if (_skipped >= fields.Count)
        {
            (_fieldStart, _skipped, _separatorsLeft) = (next, 0, _separatorsLeft - 1);
        }

        fields.Release();
    }
}
