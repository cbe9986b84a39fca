using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace RubyRegex.Cli;

/// <summary>The C library of Linux and macOS. A function returns a negative number, or null, after setting errno.</summary>
internal static partial class Libc
{
    public const int NoSuchFile = 2;
    public const int Interrupted = 4;
    public const int BrokenPipe = 32;

    private const string Name = "libc";

    public static int WouldBlock => OperatingSystem.IsLinux() ? 11 : 35;

    public static int Errno => Marshal.GetLastPInvokeError();

    /// <summary>The exception for the last call's errno, which is its <see cref="Exception.HResult"/>.</summary>
    public static IOException Failure(string? attempt = null)
    {
        int errno = Errno;
        string cause = Marshal.GetPInvokeErrorMessage(errno);
        cause = char.ToLowerInvariant(cause[0]) + cause[1..];
        return attempt is null && errno == NoSuchFile
            ? new FileNotFoundException()
            : new IOException(attempt is null ? cause : $"{attempt}: {cause}", errno);
    }

    public static int Check(nint result, string? attempt = null) => result >= 0 ? (int)result : throw Failure(attempt);

    // These two are variadic, which matters to the calling convention only for arguments after those declared here.
    [LibraryImport(Name, EntryPoint = "open", SetLastError = true, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int Open(string path, int flags);

    [LibraryImport(Name, EntryPoint = "fcntl", SetLastError = true)]
    public static partial int Control(int file, int command);

    [LibraryImport(Name, EntryPoint = "read", SetLastError = true)]
    public static partial nint Read(SafeFileHandle file, Span<byte> buffer, nint length);

    [LibraryImport(Name, EntryPoint = "write", SetLastError = true)]
    public static partial nint Write(SafeFileHandle file, ReadOnlySpan<byte> buffer, nint length);

    [LibraryImport(Name, EntryPoint = "poll", SetLastError = true)]
    public static partial int Poll(ref PollRequest request, nuint count, int milliseconds);

    [LibraryImport(Name, EntryPoint = "realpath", SetLastError = true, StringMarshalling = StringMarshalling.Utf8)]
    public static partial nint RealPath(string path, Span<byte> resolved);

    [LibraryImport(Name, EntryPoint = "fchown", SetLastError = true)]
    public static partial int ChangeOwner(SafeFileHandle file, uint owner, uint group);

    [LibraryImport(Name, EntryPoint = "rename", SetLastError = true, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int Rename(string from, string to);

    /// <summary>C's <c>struct pollfd</c>.</summary>
    public readonly record struct PollRequest(int File, short Events, short Happened = 0)
    {
        public const short Readable = 1, Writable = 4;
    }

    public static partial class Linux
    {
        [LibraryImport(Name, EntryPoint = "statx", SetLastError = true, StringMarshalling = StringMarshalling.Utf8)]
        public static partial int Status(int folder, string path, int flags, uint fields, Span<byte> status);

        // Linux passes the integers of a variadic function as it does any others.
        [LibraryImport(Name, EntryPoint = "syscall", SetLastError = true, StringMarshalling = StringMarshalling.Utf8)]
        public static partial nint StatusFromKernel(nint call, nint folder, string path, nint flags, nuint fields, Span<byte> status);

        [LibraryImport(Name, EntryPoint = "fcntl", SetLastError = true)]
        public static partial int Control(SafeFileHandle file, int command, nint argument);

        [LibraryImport(Name, EntryPoint = "flistxattr", SetLastError = true)]
        public static partial nint ListAttributes(SafeFileHandle file, Span<byte> names, nint length);

        [LibraryImport(Name, EntryPoint = "fgetxattr", SetLastError = true)]
        public static partial nint GetAttribute(SafeFileHandle file, byte[] name, Span<byte> value, nint length);

        [LibraryImport(Name, EntryPoint = "fsetxattr", SetLastError = true)]
        public static partial int SetAttribute(SafeFileHandle file, byte[] name, byte[] value, nint length, int flags);

        [LibraryImport(Name, EntryPoint = "fremovexattr", SetLastError = true)]
        public static partial int RemoveAttribute(SafeFileHandle file, byte[] name);
    }

    /// <summary>The functions that end in 64 fill the same structure on Intel's processors as the plain ones do on Apple's.</summary>
    public static partial class Mac
    {
        [LibraryImport(Name, EntryPoint = "fstatat", SetLastError = true, StringMarshalling = StringMarshalling.Utf8)]
        public static partial int Status(int folder, string path, Span<byte> status, int flags);

        [LibraryImport(Name, EntryPoint = "fstatat$INODE64", SetLastError = true, StringMarshalling = StringMarshalling.Utf8)]
        public static partial int Status64(int folder, string path, Span<byte> status, int flags);

        [LibraryImport(Name, EntryPoint = "fstat", SetLastError = true)]
        public static partial int Status(SafeFileHandle file, Span<byte> status);

        [LibraryImport(Name, EntryPoint = "fstat$INODE64", SetLastError = true)]
        public static partial int Status64(SafeFileHandle file, Span<byte> status);

        [LibraryImport(Name, EntryPoint = "fcopyfile", SetLastError = true)]
        public static partial int CopyFile(SafeFileHandle from, SafeFileHandle to, nint state, uint parts);
    }
}
