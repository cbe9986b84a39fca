using Microsoft.Win32.SafeHandles;

namespace RubyRegex.Cli;

/// <summary>A file that is open for reading, with its status at that moment.</summary>
internal sealed class InputFile : IDisposable
{
    public InputFile(string name, SafeFileHandle handle)
    {
        (Name, Handle) = (name, handle);
        Status = Platform.Current.StatusOf(handle);
        Stream = Platform.Current.StreamOver(handle, FileAccess.Read);
    }

    /// <summary>The path as the user would write it.</summary>
    public string Name { get; }

    public SafeFileHandle Handle { get; }

    public FileStatus Status { get; }

    public Stream Stream { get; }

    /// <summary>Whether what follows an offset was written after the file was opened, perhaps from this very command's output.</summary>
    public bool IsNewFrom(long offset) =>
        Status is { Kind: FileKind.Regular, Length: > 0 } && offset >= Status.Length
        && Platform.Current.StatusOf(Handle).Length > Status.Length;

    public void Dispose()
    {
        Stream.Dispose();
        Handle.Dispose();
    }
}
