using System.Runtime.InteropServices;

namespace RubyRegex.Cli;

/// <summary>New contents for a file, written beside it and renamed over it, so that a failure at any point leaves the old ones.</summary>
internal sealed class FileReplacement : IDisposable
{
    private const int CopyLength = 1 << 16;

    private readonly InputFile _original;
    private readonly string _target;
    private readonly string _temporary;
    private readonly FileStream _stream;

    public FileReplacement(InputFile original)
    {
        // Renaming over a link would replace the link, and leave its file as it was.
        (_original, _target) = (original, Platform.Current.Resolve(original.Name));
        _temporary = Path.Join(Path.GetDirectoryName(_target), $".rbre-{Path.GetRandomFileName()}");
        try
        {
            _stream = Interruption.Guard(_temporary, () => Platform.Current.CreatePrivate(_temporary, _target));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new IOException($"not rewritten, since no file can be made in its folder: {Messages.Describe(error)}", error);
        }
    }

    /// <summary>Writes the original's first bytes.</summary>
    public void Copy(long length)
    {
        Span<byte> buffer = stackalloc byte[CopyLength];
        for (long done = 0; done < length;)
        {
            int count = RandomAccess.Read(_original.Handle, buffer[..(int)Math.Min(CopyLength, length - done)], done);
            Write(count > 0 ? buffer[..count] : throw Changed());
            done += count;
        }
    }

    public void Write(ReadOnlySpan<byte> bytes)
    {
        try
        {
            _stream.Write(bytes);
        }
        catch (ArgumentOutOfRangeException error)
        {
            throw new IOException("not rewritten, since it would be too large for its file system", error);
        }
    }

    /// <summary>Puts the new file in place, and returns its identity.</summary>
    public FileId? Commit()
    {
        _stream.Flush(flushToDisk: true);
        FileId? id = Platform.Current.StatusOf(_stream.SafeFileHandle).Id;
        if (Platform.Current.StatusOf(_target, followsLinks: false) != _original.Status)
        {
            throw Changed();
        }

        Platform.Current.Supplant(_stream, _temporary, _original, _target);
        return id;
    }

    public void Dispose()
    {
        _stream.Dispose();
        File.Delete(_temporary);
    }

    private static IOException Changed() => new("not rewritten, since another program changed it meanwhile");

    /// <summary>Deletes the latest temporary file when a signal ends the process.</summary>
    private static class Interruption
    {
        private static readonly Lock Gate = new();
        private static PosixSignalRegistration[]? _registrations;
        private static string? _latest;

        public static FileStream Guard(string path, Func<FileStream> create)
        {
            _registrations ??= Array.ConvertAll(
                [PosixSignal.SIGINT, PosixSignal.SIGTERM, PosixSignal.SIGHUP, PosixSignal.SIGQUIT],
                signal => PosixSignalRegistration.Create(signal, CleanUp));
            lock (Gate)
            {
                _latest = path;
                return create();
            }
        }

        // The gate stays shut, so that no other file is made in the moment that the process has left.
        private static void CleanUp(PosixSignalContext context)
        {
            Gate.Enter();
            if (File.Exists(_latest))
            {
                File.Delete(_latest);
            }
        }
    }
}
