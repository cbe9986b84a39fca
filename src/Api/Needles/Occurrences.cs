using System.Buffers;
using RubyRegex.Engine.Scanning;

namespace RubyRegex.Api;

/// <summary>Every place of one text in another, overlapping or not, from either end, in linear time for them all.</summary>
/// <remarks>The runtime's own search is faster, but quadratic for a long needle. That gets Knuth, Morris and Pratt's search.</remarks>
internal ref struct Occurrences<TUnit>
{
    // Up to this length, the runtime's worst case is a small constant for each unit.
    private const int ShortNeedle = 64;

    private readonly ReadOnlySpan<TUnit> _text, _needle;
    private readonly bool _isBackward;

    // For each length of a long needle's beginning, the longest shorter beginning that it ends in.
    private readonly int[]? _borders;

    // How many units have been passed, and how many of the last of those begin the needle.
    private int _passed, _matched;

    public Occurrences(ReadOnlySpan<TUnit> text, ReadOnlySpan<TUnit> needle, bool isBackward)
    {
        _text = text;
        _needle = needle;
        _isBackward = isBackward;
        if (needle.Length > ShortNeedle && needle.Length <= text.Length)
        {
            _borders = ArrayPool<int>.Shared.Rent(needle.Length + 1);
            _borders[0] = -1;
            for (int length = 0; length < needle.Length; length++)
            {
                _borders[length + 1] = Extend(_borders[length], At(needle, length));
            }
        }
    }

    /// <summary>Where the next one starts, or -1.</summary>
    public int Next() => _borders is null ? NextShort() : NextLong();

    public readonly void Dispose()
    {
        if (_borders is not null)
        {
            ArrayPool<int>.Shared.Return(_borders);
        }
    }

    private int NextShort()
    {
        if (!TrySkipTo(_needle))
        {
            return -1;
        }

        return _isBackward ? _text.Length - _passed++ - _needle.Length : _passed++;
    }

    private int NextLong()
    {
        ReadOnlySpan<TUnit> beginning = _needle.Slice(_isBackward ? _needle.Length - ShortNeedle : 0, ShortNeedle);
        while (_passed < _text.Length && (_matched > 0 || TrySkipTo(beginning)))
        {
            _matched = Extend(_matched == _needle.Length ? _borders![_matched] : _matched, At(_text, _passed++));
            if (_matched == _needle.Length)
            {
                return _isBackward ? _text.Length - _passed : _passed - _matched;
            }
        }

        return -1;
    }

    /// <summary>Passes all that comes before the next place of a piece.</summary>
    private bool TrySkipTo(ReadOnlySpan<TUnit> piece)
    {
        int left = _text.Length - _passed;
        int found = left < piece.Length ? -1
            : piece.IsEmpty ? (_isBackward ? left : 0)
            : _isBackward ? Unit.LastIndexOf(_text.Slice(0, left), piece)
            : Unit.IndexOf(_text.Slice(_passed), piece);
        _passed += found < 0 ? 0 : _isBackward ? left - found - piece.Length : found;
        return found >= 0;
    }

    private readonly int At(ReadOnlySpan<TUnit> units, int index) => Unit.Value(units[_isBackward ? units.Length - 1 - index : index]);

    private readonly int Extend(int matched, int next)
    {
        while (matched >= 0 && At(_needle, matched) != next)
        {
            matched = _borders![matched];
        }

        return matched + 1;
    }
}
