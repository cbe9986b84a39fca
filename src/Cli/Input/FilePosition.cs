using System.Buffers;
using System.Text;

namespace RubyRegex.Cli;

/// <summary>Turns indexes of searched text into offsets in the file as it is stored. Each move costs its distance.</summary>
/// <remarks>
/// Bytes count the byte-order mark and characters do not. Both count a carriage return, and an invalid byte is a character.
/// An offset that conversion has left no way to know is null.
/// </remarks>
internal sealed class FilePosition(FileEncoding format)
{
    private int _index;
    private long _characters;
    private long _bytes;

    /// <summary>The last index of the block with a known offset. Nothing tells how much a U+FFFD stands for where widths vary.</summary>
    private int _lastKnown = int.MaxValue;

    /// <summary>Goes to the start of a block, from the end of the one before.</summary>
    public void Enter(TextBlock block)
    {
        (_index, _bytes) = (0, block.ByteOffset);
        _lastKnown = _lastKnown < int.MaxValue ? -1
            : block.FirstInvalid >= 0 && !format.CountsInvalidBytes && block.Decoded.Span.IndexOf("\uFFFD"u8) is >= 0 and int first ? first
            : int.MaxValue;
    }

    public (long? Characters, long? Bytes) MoveTo(TextBlock block, int textIndex)
    {
        int target = block.DecodedIndex(textIndex), direction = Math.Sign(target - _index);
        if (target > _lastKnown)
        {
            return (null, null);
        }

        ReadOnlySpan<byte> passed = block.Decoded.Span[Math.Min(_index, target)..Math.Max(_index, target)];
        _characters += direction * (format.IsBytes ? passed.Length : CountCharacters(passed));
        _bytes += direction * (long)format.ByteCount(passed);
        _index = target;

        // A code unit that the end of the file cuts short has been counted whole.
        return (_characters, format.CountsBytes ? Math.Min(_bytes, block.ByteOffset + block.Raw.Length) : null);
    }

    private static long CountCharacters(ReadOnlySpan<byte> text)
    {
        long count = 0;
        while (text.IndexOfAnyExceptInRange((byte)0, (byte)0x7F) is >= 0 and int ascii)
        {
            bool isValid = Rune.DecodeFromUtf8(text[ascii..], out _, out int width) == OperationStatus.Done;
            count += ascii + 1;
            text = text[(ascii + (isValid ? width : 1))..];
        }

        return count + text.Length;
    }
}
