namespace RubyRegex.Text;

/// <summary>The shapes that an encoding's characters take, such as "one of 81 to 9F, then one of 40 to FC".</summary>
/// <remarks>Each position of each form is a bit, so a shift and a mask move all the forms on by one byte at once.</remarks>
internal sealed class ByteForms
{
    private readonly ulong[] _positionsByByte = new ulong[byte.MaxValue + 1];
    private readonly ulong _firstPositions;
    private readonly ulong _lastPositions;

    /// <param name="numbers">For each form its width, and then for each position a count and that many bytes.</param>
    public ByteForms(int[] numbers)
    {
        ulong position = 1;
        for (int next = 0; next < numbers.Length;)
        {
            _firstPositions |= position;
            for (int width = numbers[next++]; width > 0; width--, position <<= 1)
            {
                for (int count = numbers[next++]; count > 0; count--)
                {
                    _positionsByByte[numbers[next++]] |= position;
                }
            }

            _lastPositions |= position >> 1;
        }
    }

    public Character Read(ReadOnlySpan<byte> text, int index)
    {
        ulong positions = _firstPositions;
        int code = 0;
        for (int end = index; end < text.Length && (positions &= _positionsByByte[text[end]]) != 0; end++, positions <<= 1)
        {
            code = (code << 8) | text[end];
            if ((positions & _lastPositions) != 0)
            {
                return new(code & int.MaxValue, end + 1 - index);
            }
        }

        return Character.InvalidUnit;
    }

    /// <summary>Whether some character holds these two bytes side by side.</summary>
    public bool CanAdjoin(byte left, byte right) => ((_positionsByByte[left] << 1) & _positionsByByte[right] & ~_firstPositions) != 0;
}
