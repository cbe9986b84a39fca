using System.Runtime.CompilerServices;

namespace RubyRegex.Api;

/// <summary>Checkpoints in a long text, so that turning an offset from one measure into another never walks far.</summary>
/// <remarks>It belongs to the text, not to a match, so a loop over <c>Match(text, position)</c> and <c>End(0)</c> stays linear.</remarks>
internal sealed class OffsetIndex
{
    /// <summary>Offsets up to this are found by walking from the start, which is cheaper than making an index for one look.</summary>
    public const int DirectLimit = 512;

    // Trades the length of a walk against 16 bytes for each checkpoint.
    private const int Stride = 128;

    private static readonly ConditionalWeakTable<string, OffsetIndex> OfStrings = new();

    // Null when every character is one unit and one byte.
    private readonly TextPosition[]? _checkpoints;
    private readonly int _length;

    private OffsetIndex(TextPosition[]? checkpoints, int length)
    {
        _checkpoints = checkpoints;
        _length = length;
    }

    public bool IsOneToOne => _checkpoints is null;

    public static OffsetIndex Of(string text) => OfStrings.GetValue(text, static text => Build(new TextView<char>(text.AsSpan(), null)));

    public static OffsetIndex Build<TUnit>(TextView<TUnit> text)
    {
        if (text.Encoding.MaxWidth == 1 || (text.IsAsciiCompatible && Spans.IsAscii(text.Units)))
        {
            return new(null, text.Length);
        }

        var checkpoints = new TextPosition[(text.Length / Stride) + 1];
        for (int i = 1; i < checkpoints.Length; i++)
        {
            checkpoints[i] = text.Advance(checkpoints[i - 1], Measure.Units, i * Stride);
        }

        return new(checkpoints, text.Length);
    }

    /// <summary>A boundary that is close to <paramref name="target"/> and not past it.</summary>
    public TextPosition Before(Measure measure, long target)
    {
        if (_checkpoints is null)
        {
            int index = (int)Math.Min(target, _length);
            return new(index, index, index);
        }

        int high = _checkpoints.Length - 1;
        if (measure == Measure.Units)
        {
            return _checkpoints[Math.Min(target / Stride, high)];
        }

        int low = 0;
        while (low < high)
        {
            int middle = (low + high + 1) / 2;
            (low, high) = _checkpoints[middle][measure] <= target ? (middle, high) : (low, middle - 1);
        }

        return _checkpoints[low];
    }
}
