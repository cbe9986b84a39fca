using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace RubyRegex.Cli;

/// <summary>Asks for a file's status, and reads the structure that Linux or macOS gives.</summary>
internal static class UnixStatus
{
    private const int LargestStructure = 256;
    private const int KindMask = 0xF000, RegularKind = 0x8000, FolderKind = 0x4000;
    private const long NanosecondsPerSecond = 1_000_000_000;

    private const int LinuxCurrentFolder = -100, LinuxNoFollow = 0x100, LinuxEmptyPath = 0x1000;
    private const uint LinuxBasicFields = 0x7FF;
    private const int MacCurrentFolder = -2, MacNoFollow = 0x20;

    /// <summary>Whether the C library lacks <c>statx</c>, as glibc before 2.28 and musl before 1.2.5 do.</summary>
    /// <remarks>Its function is preferred, since that also serves on a kernel without the call.</remarks>
    public static bool CallsKernel { get; set; }

    private static int LinuxStatusCall => RuntimeInformation.ProcessArchitecture switch
    {
        Architecture.X64 => 332,
        Architecture.X86 or Architecture.Ppc64le => 383,
        Architecture.Arm or Architecture.Armv6 => 397,
        Architecture.S390x => 379,

        // ARM64 and every later processor share one table.
        _ => 291,
    };

    private static bool IsIntel => RuntimeInformation.ProcessArchitecture == Architecture.X64;

    public static FileStatus Of(string path, bool followsLinks)
    {
        Span<byte> status = new byte[LargestStructure];
        int flags = followsLinks ? 0 : OperatingSystem.IsLinux() ? LinuxNoFollow : MacNoFollow;
        Libc.Check(OperatingSystem.IsLinux() ? AskLinux(LinuxCurrentFolder, path, flags, status)
            : IsIntel ? Libc.Mac.Status64(MacCurrentFolder, path, status, flags)
            : Libc.Mac.Status(MacCurrentFolder, path, status, flags));
        return Read(status);
    }

    public static FileStatus Of(SafeFileHandle file)
    {
        Span<byte> status = new byte[LargestStructure];
        Libc.Check(OperatingSystem.IsLinux()
            ? AskLinux((int)file.DangerousGetHandle(), "", LinuxEmptyPath, status)
            : IsIntel ? Libc.Mac.Status64(file, status)
            : Libc.Mac.Status(file, status));
        return Read(status);
    }

    private static nint AskLinux(int folder, string path, int flags, Span<byte> status)
    {
        try
        {
            return CallsKernel
                ? Libc.Linux.StatusFromKernel(LinuxStatusCall, folder, path, flags, LinuxBasicFields, status)
                : Libc.Linux.Status(folder, path, flags, LinuxBasicFields, status);
        }
        catch (EntryPointNotFoundException) when (!CallsKernel)
        {
            CallsKernel = true;
            return AskLinux(folder, path, flags, status);
        }
    }

    /// <summary>
    /// The numbers are the offsets in Linux's <c>struct statx</c>, the same on every processor, and in macOS's <c>stat</c>.
    /// </summary>
    private static FileStatus Read(ReadOnlySpan<byte> status)
    {
        bool isLinux = OperatingSystem.IsLinux();
        int mode = Field<ushort>(status, 28, 4);
        return new(
            (mode & KindMask) switch { RegularKind => FileKind.Regular, FolderKind => FileKind.Folder, _ => FileKind.Other },
            new FileId(isLinux ? Field<ulong>(status, 136, 0) : Field<uint>(status, 136, 0), Field<ulong>(status, 32, 8)),
            Length: Field<long>(status, 40, 96),
            Modified: (Field<long>(status, 112, 48) * NanosecondsPerSecond) + Field<uint>(status, 120, 56),
            Changed: (Field<long>(status, 96, 64) * NanosecondsPerSecond) + Field<uint>(status, 104, 72),
            Links: isLinux ? Field<uint>(status, 16, 6) : Field<ushort>(status, 16, 6),
            Owner: Field<uint>(status, 20, 16),
            Group: Field<uint>(status, 24, 20),
            Mode: (UnixFileMode)(mode & ~KindMask));
    }

    private static T Field<T>(ReadOnlySpan<byte> status, int onLinux, int onMac)
        where T : struct => MemoryMarshal.Read<T>(status[(OperatingSystem.IsLinux() ? onLinux : onMac)..]);
}
