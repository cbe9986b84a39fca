using System.Runtime.Versioning;
using System.Text;
using System.Text.Unicode;
using Microsoft.Win32.SafeHandles;

namespace RubyRegex.Cli;

/// <summary>Linux and macOS, where .NET takes <c>link/..</c> for the current folder and obeys advisory locks.</summary>
[UnsupportedOSPlatform("windows")]
internal sealed class UnixPlatform : Platform
{
    private const int LongestPath = 4096;
    private const int ReadOnly = 0;
    private const int GetDescriptorFlags = 1;

    public override FileStatus StatusOf(string path, bool followsLinks) => UnixStatus.Of(path, followsLinks);

    public override FileStatus StatusOf(SafeFileHandle file) => UnixStatus.Of(file);

    public override string Resolve(string path)
    {
        Span<byte> resolved = new byte[LongestPath];
        resolved = Libc.RealPath(path, resolved) != 0 ? resolved[..resolved.IndexOf((byte)0)] : throw Libc.Failure();
        return Utf8.IsValid(resolved) ? Encoding.UTF8.GetString(resolved) : throw new IOException("its full path is not UTF-8");
    }

    public override SafeFileHandle OpenToRead(string path)
    {
        int file;
        while ((file = Libc.Open(path, ReadOnly)) < 0 && Libc.Errno == Libc.Interrupted)
        {
        }

        return new(Libc.Check(file), ownsHandle: true);
    }

    // If the shell has closed the file, the runtime has reused its number, and with a flag that no inherited file can have.
    public override SafeFileHandle HandleOf(StandardFile file) =>
        Libc.Control((int)file, GetDescriptorFlags) == 0 ? new((int)file, ownsHandle: false) : throw new IOException("it is closed");

    public override Stream StreamOver(SafeFileHandle file, FileAccess access) => new DescriptorStream(file, access);

    public override FileStream CreatePrivate(string path, string model) => new(path, new FileStreamOptions
    {
        Mode = FileMode.CreateNew,
        Access = FileAccess.Write,
        BufferSize = 0,
        UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite,
    });

    public override void Supplant(FileStream successor, string successorPath, InputFile original, string originalPath)
    {
        // The owner comes first, since a change of owner clears the setuid bit, and the rights mean something else under another.
        (SafeFileHandle file, FileStatus wanted) = (successor.SafeFileHandle, original.Status);
        FileStatus actual = StatusOf(file);
        if ((actual.Owner, actual.Group) != (wanted.Owner, wanted.Group))
        {
            Libc.Check(Libc.ChangeOwner(file, wanted.Owner, wanted.Group), "not rewritten, since its owner and group cannot be kept");
        }

        ExtendedAttributes.Copy(original.Handle, file);
        if (StatusOf(file).Mode != wanted.Mode)
        {
            File.SetUnixFileMode(file, wanted.Mode);
        }

        successor.Dispose();
        Libc.Check(Libc.Rename(successorPath, originalPath), "not rewritten, since it cannot be replaced");
    }
}
