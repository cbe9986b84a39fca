using Microsoft.Win32.SafeHandles;

namespace RubyRegex.Cli;

/// <summary>The calls on files that .NET lacks, or makes by other rules than the operating system's.</summary>
/// <remarks>Every path from the user comes here first. Failures are <see cref="IOException"/>s or refusals of access.</remarks>
internal abstract class Platform
{
    public static Platform Current { get; } = OperatingSystem.IsWindows() ? new WindowsPlatform() : new UnixPlatform();

    public abstract FileStatus StatusOf(string path, bool followsLinks);

    public abstract FileStatus StatusOf(SafeFileHandle file);

    /// <summary>The absolute path with no link and no <c>..</c> in it, which is safe to give to .NET.</summary>
    public abstract string Resolve(string path);

    /// <summary>Opens a file whatever locks others hold on it.</summary>
    public abstract SafeFileHandle OpenToRead(string path);

    public abstract SafeFileHandle HandleOf(StandardFile file);

    /// <summary>An unbuffered stream that goes on from the handle's own position, and leaves the handle open.</summary>
    public abstract Stream StreamOver(SafeFileHandle file, FileAccess access);

    /// <summary>Whether an exception from such a stream says that the reader has gone.</summary>
    public abstract bool IsClosedPipe(Exception error);

    /// <summary>Has the terminal of standard output obey escape sequences, and returns whether it does.</summary>
    public virtual bool EnableColor() => true;

    /// <summary>Whether some program has the file open for writing, where the system tells.</summary>
    public abstract bool HasWriter(InputFile file, string path);

    /// <summary>Creates a file that nobody can read who cannot read <paramref name="model"/>.</summary>
    public abstract FileStream CreatePrivate(string path, string model);

    /// <summary>Gives a finished file those of another's access rights that <see cref="MoveOver"/> does not.</summary>
    public virtual void CopyRights(InputFile original, SafeFileHandle successor)
    {
    }

    /// <summary>Puts a closed file in another's place. After a failure the original still exists.</summary>
    public abstract void MoveOver(string successor, string original);
}

/// <summary>The files that a process starts with, by their Unix numbers.</summary>
internal enum StandardFile
{
    Input,
    Output,
    Error,
}
