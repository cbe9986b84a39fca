namespace RubyRegex.Tests.Proof;

/// <summary>Gives a text a few chars at a time, as a pipe might.</summary>
internal sealed class PiecemealReader(string text, int pieceLength) : StringReader(text)
{
    public int Position { get; private set; }

    public override int Read(char[] buffer, int index, int count)
    {
        int read = base.Read(buffer, index, Math.Min(count, pieceLength));
        Position += read;
        return read;
    }
}
