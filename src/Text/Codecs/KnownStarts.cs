namespace RubyRegex.Text;

/// <summary>Where characters were found to start in one text, so that reading backwards in Shift_JIS and its kin stays linear.</summary>
/// <remarks>One start is kept for each block, and only inside the runs that have been read through.</remarks>
internal sealed class KnownStarts
{
    // Larger blocks take less memory, and more reading for each step back.
    private const int BlockLength = 32;
    private const int MaxKeptBlocks = 1024;

    private Dictionary<int, int> _startsByEdge = [];

    /// <summary>The start of the character that holds a byte, if that is the first of its block and has been noted.</summary>
    public bool TryFind(int index, out int start)
    {
        start = 0;
        return index % BlockLength == 0 && _startsByEdge.TryGetValue(index, out start);
    }

    /// <summary>Notes a character, if it holds the first byte of a block.</summary>
    public void Note(int start, int end)
    {
        int edge = (end - 1) & -BlockLength;
        if (edge >= start)
        {
            _startsByEdge[edge] = start;
        }
    }

    /// <summary>Makes ready for another text.</summary>
    public void Forget()
    {
        _startsByEdge = _startsByEdge.Count > MaxKeptBlocks ? [] : _startsByEdge;
        _startsByEdge.Clear();
    }
}
