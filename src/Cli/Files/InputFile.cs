using System.IO.Hashing;
using Microsoft.Win32.SafeHandles;

namespace RubyRegex.Cli;

/// <summary>A file that is open for reading, with its status at that moment.</summary>
internal sealed class InputFile : IDisposable
{
    private const int RereadLength = 1 << 16;

    private readonly Stream _stream;
    private XxHash128? _read;

    public InputFile(string name, SafeFileHandle handle)
    {
        (Name, Handle) = (name, handle);
        Status = Platform.Current.StatusOf(handle);
        _stream = Platform.Current.StreamOver(handle, FileAccess.Read);
    }

    /// <summary>The path as the user would write it.</summary>
    public string Name { get; }

    public SafeFileHandle Handle { get; }

    public FileStatus Status { get; }

    public int Read(Span<byte> buffer)
    {
        int count = _stream.Read(buffer);
        _read?.Append(buffer[..count]);
        return count;
    }

    /// <summary>Keeps a hash of all that is read, for <see cref="HoldsWhatWasRead"/>.</summary>
    public void RememberContents() => _read = new();

    /// <summary>Reads the file again. Its times miss a write in the same tick of the clock, and one through a mapping.</summary>
    public bool HoldsWhatWasRead()
    {
        var held = new XxHash128();

        // Not on the stack, which would have the JIT optimise this loop at once. It fails at that, and under Wine cannot recover.
        Span<byte> buffer = new byte[Math.Min(RereadLength, Status.Length)];
        for (long done = 0; done < Status.Length && RandomAccess.Read(Handle, buffer, done) is > 0 and int count; done += count)
        {
            held.Append(buffer[..count]);
        }

        return held.GetCurrentHashAsUInt128() == _read?.GetCurrentHashAsUInt128();
    }

    /// <summary>Whether what follows an offset was written after the file was opened, perhaps from this very command's output.</summary>
    public bool IsNewFrom(long offset) =>
        Status is { Kind: FileKind.Regular, Length: > 0 } && offset >= Status.Length
        && Platform.Current.StatusOf(Handle).Length > Status.Length;

    public void Dispose()
    {
        _stream.Dispose();
        Handle.Dispose();
    }
}
