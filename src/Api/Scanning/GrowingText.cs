namespace RubyRegex.Api;

/// <summary>The text of a scanner that has been added to. An addition costs its own length, as does keeping the facts about it.</summary>
/// <remarks>Units are only ever appended, so what has been handed out of the buffer stays as it is.</remarks>
internal sealed class GrowingText<TUnit>
{
    // Trades the length of a walk against 16 bytes for each checkpoint.
    private const int Stride = 128;

    // Each is the last boundary up to a multiple of the stride.
    private readonly List<TextPosition> _checkpoints = [default];
    private TUnit[] _units = [];
    private int _asciiLength;

    public GrowingText(ReadOnlySpan<TUnit> text) => Append(text);

    public int Length { get; private set; }

    public ReadOnlyMemory<TUnit> Memory => _units.AsMemory(0, Length);

    public ReadOnlySpan<TUnit> Units => _units.AsSpan(0, Length);

    /// <summary>Whether every unit is below 128.</summary>
    public bool IsAscii => _asciiLength == Length;

    public void Append(ReadOnlySpan<TUnit> more)
    {
        const int LargestDoubling = 1 << 30;
        if (more.Length > _units.Length - Length)
        {
            Array.Resize(ref _units, Math.Max(checked(Length + more.Length), (int)Math.Min(2L * _units.Length, LargestDoubling)));
        }

        more.CopyTo(_units.AsSpan(Length));
        _asciiLength += IsAscii ? Spans.AsciiPrefixLength(more) : 0;
        Length += more.Length;
    }

    /// <inheritdoc cref="Subject{TUnit}.CountTo"/>
    public int CountTo(int index, Measure measure, RubyEncoding? encoding)
    {
        // A checkpoint keeps a stride from the end, where a character may be waiting for its other units.
        var text = new TextView<TUnit>(Units, encoding);
        int wanted = Math.Max(0, Math.Min(index, Length - Stride)) / Stride;
        while (_checkpoints.Count <= wanted)
        {
            _checkpoints.Add(text.Advance(_checkpoints[_checkpoints.Count - 1], Measure.Units, _checkpoints.Count * Stride));
        }

        TextPosition position = text.Advance(_checkpoints[wanted], Measure.Units, index);
        return checked((int)position[measure]) + index - position.Units;
    }
}
