using Microsoft.Win32.SafeHandles;

namespace RubyRegex.Cli;

/// <summary>Plain reads and writes of a Unix file descriptor.</summary>
/// <remarks>
/// Neither of .NET's streams will do. The console's ignores a closed pipe, so a search of an endless input would never end. A file
/// stream keeps a position of its own, which is wrong for a file that the shell has opened, and fails on a non-blocking pipe.
/// </remarks>
internal sealed class DescriptorStream(SafeFileHandle file, FileAccess access) : SequentialStream(access)
{
    public override int Read(Span<byte> buffer)
    {
        nint count;
        while ((count = Libc.Read(file, buffer, buffer.Length)) < 0)
        {
            WaitOrThrow();
        }

        return (int)count;
    }

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        while (!buffer.IsEmpty)
        {
            if (Libc.Write(file, buffer, buffer.Length) is >= 0 and nint count)
            {
                buffer = buffer[(int)count..];
            }
            else
            {
                WaitOrThrow();
            }
        }
    }

    private void WaitOrThrow()
    {
        if (Libc.Errno == Libc.WouldBlock)
        {
            var request =
                new Libc.PollRequest((int)file.DangerousGetHandle(), CanRead ? Libc.PollRequest.Readable : Libc.PollRequest.Writable);
            Libc.Poll(ref request, 1, Timeout.Infinite);
        }
        else if (Libc.Errno != Libc.Interrupted)
        {
            throw Libc.Failure();
        }
    }
}
