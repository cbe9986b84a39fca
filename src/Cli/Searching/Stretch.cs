namespace RubyRegex.Cli;

/// <summary>Whole lines of a block's text.</summary>
/// <param name="Block">The block.</param>
/// <param name="Start">Where the first line starts.</param>
/// <param name="End">Just after the last line's line feed, if it has one.</param>
/// <param name="Offsets">Those of each <see cref="Match"/> in turn.</param>
/// <param name="OffsetsPerMatch">Two for each group that was asked for.</param>
internal readonly record struct Stretch(TextBlock Block, int Start, int End, ReadOnlyMemory<int> Offsets = default, int OffsetsPerMatch = 2)
{
    /// <summary>In a search for a list, the place in it of each match's rule. With groups, such matches can overlap.</summary>
    public ReadOnlyMemory<int> Rules { get; init; }

    public ReadOnlySpan<byte> Text => Block.Text.Span[Start..End];

    /// <summary>The text up to the last line feed.</summary>
    public ReadOnlySpan<byte> Content => Text is [.. var content, (byte)'\n'] ? content : Text;

    public int LineCount => Content.Count((byte)'\n') + 1;

    public int MatchCount => Offsets.Length / OffsetsPerMatch;

    /// <summary>The start and end of each group of a match in the block's text; -1 for a group that took no part.</summary>
    public ReadOnlySpan<int> Match(int index) => Offsets.Span.Slice(index * OffsetsPerMatch, OffsetsPerMatch);
}

/// <summary>How much is wanted of the matches in a block. Each costs more than the one before.</summary>
internal enum Detail
{
    FirstLine,
    Lines,
    Matches,
    Groups,
}
