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
            throw new IOException("not rewritten, since it would be too large for its file system or for ulimit -f", error);
        }
    }

    /// <summary>Puts the new file in place of the original, which has been read to its end and is then closed.</summary>
    public void Commit()
    {
        Platform.Current.CopyRights(_original, _stream.SafeFileHandle);
        _stream.Flush(flushToDisk: true);
        _stream.Dispose();

        // The slowest check comes first, so that the others cover the time that it takes.
        if (!_original.HoldsWhatWasRead())
        {
            throw Changed();
        }

        // What such a program writes from now on would go to a file without a name.
        if (Platform.Current.HasWriter(_original, _target))
        {
            throw new IOException("not rewritten, since another program has it open for writing");
        }

        if (Platform.Current.StatusOf(_target, followsLinks: false) != _original.Status)
        {
            throw Changed();
        }

        _original.Dispose();
        Interruption.Defer(() => Platform.Current.MoveOver(_temporary, _target));
    }

    public void Dispose()
    {
        _stream.Dispose();
        File.Delete(_temporary);
    }

    private static IOException Changed() => new("not rewritten, since another program changed it meanwhile");
}
