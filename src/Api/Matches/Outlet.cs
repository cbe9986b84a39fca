using System.Buffers;
using System.Runtime.CompilerServices;

namespace RubyRegex.Api;

/// <summary>Where a call leaves its last match and its text. By default: in the thread's open scope, if any, and in a new object.</summary>
/// <param name="lastMatch">A place of the caller's own for the last match.</param>
/// <param name="writer">A caller's buffer for bytes. The call's result is then empty, and tells only their encoding.</param>
internal readonly struct Outlet(StrongBox<object?>? lastMatch, IBufferWriter<byte>? writer = null)
{
    /// <summary>Where to put the last match; <see langword="null"/> when nobody wants it.</summary>
    public StrongBox<object?>? LastMatch => lastMatch ?? LastMatchScope.OpenBox;

    /// <summary>Gives out the text that some pieces make.</summary>
    public ByteString Give(
        RubyEncoding encoding, ReadOnlySpan<byte> first, ReadOnlySpan<byte> second = default, ReadOnlySpan<byte> third = default)
    {
        if (writer is null)
        {
            return new((byte[])[.. first, .. second, .. third], encoding, CodeRange.Unknown);
        }

        var output = new TextOutput<byte>(writer);
        output.Write(first);
        output.Write(second);
        output.Write(third);
        output.Flush();
        return new(default, encoding, CodeRange.Unknown);
    }
}
