namespace RubyRegex.Tests.Proof;

/// <summary>Gives some bytes in reads whose lengths a function chooses.</summary>
internal sealed class PiecemealStream(byte[] bytes, Func<int> pieceLength) : MemoryStream(bytes)
{
    public override int Read(byte[] buffer, int offset, int count) => base.Read(buffer, offset, Math.Min(count, pieceLength()));
}
