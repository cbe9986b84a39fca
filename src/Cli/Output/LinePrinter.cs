namespace RubyRegex.Cli;

/// <summary>Writes lines in grep's layout: <c>name:number:text</c> when selected, with dashes for context.</summary>
internal sealed class LinePrinter(StandardOutput output, Palette palette, bool showsNames, bool showsNumbers)
{
    public bool IsColored => palette != Palette.None;

    public bool ShowsNumbers => showsNumbers;

    /// <summary>Whether a line is printed just as it is.</summary>
    public bool IsPlain => !showsNames && !showsNumbers && !IsColored;

    public void Begin(string name, long number, bool isSelected)
    {
        if (showsNames)
        {
            output.Write(palette.Name);
            output.Write(name);
            EndField(isSelected);
        }

        if (showsNumbers)
        {
            output.Write(palette.Number);
            output.Write(number);
            EndField(isSelected);
        }
    }

    public void Text(ReadOnlySpan<byte> text) => output.Write(text);

    public void Match(ReadOnlySpan<byte> text)
    {
        output.Write(palette.Match);
        output.Write(text);
        output.Write(palette.Plain);
    }

    public void End() => output.Write("\n"u8);

    public void Gap() => output.Write("--\n"u8);

    public void BinaryMatch(string name) => output.Write($"{name}: binary file matches\n");

    private void EndField(bool isSelected)
    {
        output.Write(palette.Plain);
        output.Write(isSelected ? ":"u8 : "-"u8);
    }
}
