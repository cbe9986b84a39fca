namespace RubyRegex.Cli;

/// <summary>Whole lines of a block's text.</summary>
/// <param name="Block">The block.</param>
/// <param name="Start">Where the first line starts.</param>
/// <param name="End">Just after the last line's line feed, if it has one.</param>
/// <param name="Matches">For each match, the start and end of each group in the block's text; -1 for a group that took no part.</param>
internal readonly record struct Stretch(TextBlock Block, int Start, int End, IReadOnlyList<int[]> Matches)
{
    public ReadOnlySpan<byte> Text => Block.Text.Span[Start..End];

    /// <summary>The text up to the last line feed.</summary>
    public ReadOnlySpan<byte> Content => Text is [.. var content, (byte)'\n'] ? content : Text;

    public int LineCount => Content.Count((byte)'\n') + 1;
}

/// <summary>Takes the lines of a block in order, in stretches that all match or all do not.</summary>
internal interface IStretchSink
{
    /// <summary>Whether <see cref="Stretch.Matches"/> must be filled in.</summary>
    bool NeedsMatches { get; }

    /// <summary>Returns whether to go on.</summary>
    bool Take(in Stretch stretch, bool isMatch);
}
