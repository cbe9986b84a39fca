using System.Runtime.InteropServices;

namespace RubyRegex.Cli;

/// <summary>New contents for a file, written beside it and renamed over it, so that a failure at any point leaves the old ones.</summary>
internal sealed class FileReplacement : IDisposable
{
    private readonly string _target;
    private readonly string _temporary;
    private readonly FileStream _stream;
    private readonly PosixSignalRegistration[] _cleanUps;

    public FileReplacement(string path)
    {
        // Renaming over a link would replace the link, and leave its file as it was.
        _target = new FileInfo(path).ResolveLinkTarget(returnFinalTarget: true)?.FullName ?? Path.GetFullPath(path);
        _temporary = Path.Join(Path.GetDirectoryName(_target), $".rbre-{Path.GetRandomFileName()}");
        var options = new FileStreamOptions { Mode = FileMode.CreateNew, Access = FileAccess.Write, Share = FileShare.Delete };
        if (!OperatingSystem.IsWindows())
        {
            options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        }

        _stream = new FileStream(_temporary, options);
        _cleanUps = Array.ConvertAll(
            [PosixSignal.SIGINT, PosixSignal.SIGTERM], signal => PosixSignalRegistration.Create(signal, _ => File.Delete(_temporary)));
    }

    public void Write(ReadOnlySpan<byte> bytes) => _stream.Write(bytes);

    public void Commit()
    {
        _stream.Flush(flushToDisk: true);
        _stream.Dispose();
        if (OperatingSystem.IsWindows())
        {
            File.Replace(_temporary, _target, destinationBackupFileName: null);
        }
        else
        {
            File.SetUnixFileMode(_temporary, File.GetUnixFileMode(_target));
            File.Move(_temporary, _target, overwrite: true);
        }
    }

    public void Dispose()
    {
        _stream.Dispose();
        File.Delete(_temporary);
        Array.ForEach(_cleanUps, registration => registration.Dispose());
    }
}
