using System.Runtime.InteropServices;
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
    private const int GetDescriptorFlags = 1;

    /// <summary>Reading is zero. A 32-bit process must add <c>O_LARGEFILE</c> to open a file over 2 GB.</summary>
    private static int ReadOnly => RuntimeInformation.ProcessArchitecture switch
    {
        Architecture.Arm or Architecture.Armv6 => 0x20000,
        Architecture.X86 => 0x8000,
        _ => 0,
    };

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

    public override bool IsClosedPipe(Exception error) => error.HResult == Libc.BrokenPipe;

    /// <summary>Linux grants a lease for reading only while nobody can write, by a descriptor or a mapping.</summary>
    public override bool HasWriter(InputFile file, string path)
    {
        const int SetSignal = 10, SetLease = 1024, ForReading = 0, Release = 2, IgnoredSignal = 23;

        // A program that opens the file in this moment has a signal sent to us, and the usual one would end the process.
        if (!OperatingSystem.IsLinux() || Libc.Linux.Control(file.Handle, SetSignal, IgnoredSignal) < 0)
        {
            return false;
        }

        if (Libc.Linux.Control(file.Handle, SetLease, ForReading) == 0)
        {
            Libc.Linux.Control(file.Handle, SetLease, Release);
            return false;
        }

        // NFS and SMB give the same refusal whenever their server has not delegated the file.
        return Libc.Errno == Libc.WouldBlock && new DriveInfo(path).DriveType is DriveType.Fixed or DriveType.Ram or DriveType.Removable;
    }

    public override FileStream CreatePrivate(string path, string model) => new(path, new FileStreamOptions
    {
        Mode = FileMode.CreateNew,
        Access = FileAccess.Write,
        BufferSize = 0,
        UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite,
    });

    public override void CopyRights(InputFile original, SafeFileHandle successor)
    {
        // The owner comes first, since a change of owner clears the setuid bit, and the rights mean something else under another.
        (FileStatus actual, FileStatus wanted) = (StatusOf(successor), original.Status);
        if ((actual.Owner, actual.Group) != (wanted.Owner, wanted.Group))
        {
            Libc.Check(Libc.ChangeOwner(successor, wanted.Owner, wanted.Group), "not rewritten, since its owner and group cannot be kept");
        }

        ExtendedAttributes.Copy(original.Handle, successor);
        if (StatusOf(successor).Mode != wanted.Mode)
        {
            File.SetUnixFileMode(successor, wanted.Mode);
        }
    }

    public override void MoveOver(string successor, string original) =>
        Libc.Check(Libc.Rename(successor, original), "not rewritten, since it cannot be replaced");
}
