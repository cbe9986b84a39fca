using System.Runtime.CompilerServices;

namespace RubyRegex.Api;

/// <summary>Known places in a long text, so that turning an offset from one measure into another seldom walks far. Thread-safe.</summary>
/// <remarks>
/// It belongs to the text, not to a match, so a loop over <c>Match(text, position)</c> and <c>End(0)</c> stays linear. At first it
/// knows only where the last long walk ended. It gets checkpoints once the walks have cost as much as making those does.
/// </remarks>
internal sealed class OffsetIndex
{
    /// <summary>Offsets up to this are found by walking from the start, which is cheaper than remembering anything.</summary>
    public const int DirectLimit = 512;

    // Trades the length of a walk against 16 bytes for each checkpoint.
    private const int Stride = 128;

    // Making checkpoints takes about as long as this many walks through the whole text.
    private const int WalksPerIndex = 2;

    private static readonly ConditionalWeakTable<string, OffsetIndex> OfStrings = new();

    private TextPosition[]? _checkpoints;
    private StrongBox<TextPosition>? _recent;
    private long _walked;

    // For a string: Ascii or Valid, once it has been read.
    private CodeRange _codeRange;

    public static OffsetIndex Of(string text) => OfStrings.GetValue(text, static _ => new());

    /// <summary>Whether the string that this belongs to is all ASCII.</summary>
    public bool IsAscii(string text) =>
        (_codeRange = _codeRange != CodeRange.Unknown ? _codeRange : Spans.IsAscii(text.AsSpan()) ? CodeRange.Ascii : CodeRange.Valid)
        == CodeRange.Ascii;

    /// <inheritdoc cref="Subject{TUnit}.Locate"/>
    public TextPosition Locate<TUnit>(TextView<TUnit> text, Measure measure, long target)
    {
        if (_checkpoints is not null || _walked > (long)WalksPerIndex * text.Length)
        {
            return text.Advance(Before(_checkpoints ??= Checkpoints(text), measure, target), measure, target);
        }

        TextPosition from = _recent?.Value is { } recent && recent[measure] <= target ? recent : default;
        TextPosition found = text.Advance(from, measure, target);
        _walked += found.Units - from.Units;
        if (found.Units - from.Units > DirectLimit)
        {
            _recent = new(found);
        }

        return found;
    }

    private static TextPosition[] Checkpoints<TUnit>(TextView<TUnit> text)
    {
        var checkpoints = new TextPosition[(text.Length / Stride) + 1];
        for (int i = 1; i < checkpoints.Length; i++)
        {
            checkpoints[i] = text.Advance(checkpoints[i - 1], Measure.Units, i * Stride);
        }

        return checkpoints;
    }

    /// <summary>The last checkpoint that is not past <paramref name="target"/>.</summary>
    private static TextPosition Before(TextPosition[] checkpoints, Measure measure, long target)
    {
        int high = checkpoints.Length - 1;
        if (measure == Measure.Units)
        {
            return checkpoints[Math.Min(target / Stride, high)];
        }

        int low = 0;
        while (low < high)
        {
            int middle = (low + high + 1) / 2;
            (low, high) = checkpoints[middle][measure] <= target ? (middle, high) : (low, middle - 1);
        }

        return checkpoints[low];
    }
}
