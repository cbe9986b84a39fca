using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace RubyRegex.Cli;

/// <summary>The functions of Windows that .NET does not offer.</summary>
internal static partial class Kernel32
{
    public const int DiskFile = 1, Pipe = 3;
    public const int BasicInformation = 0, AttributesAndTag = 9;

    private const string Name = "kernel32";

    [LibraryImport(Name)]
    public static partial nint GetStdHandle(int number);

    [LibraryImport(Name)]
    public static partial int GetFileType(SafeFileHandle file);

    [LibraryImport(Name, EntryPoint = "CreateFileW", SetLastError = true, StringMarshalling = StringMarshalling.Utf16)]
    public static partial SafeFileHandle CreateFile(
        string path, uint access, FileShare share, nint security, FileMode mode, uint flags, nint model);

    [LibraryImport(Name)]
    [return: MarshalAs(UnmanagedType.Bool)]
    public static partial bool GetFileInformationByHandle(SafeFileHandle file, Span<uint> information);

    [LibraryImport(Name)]
    [return: MarshalAs(UnmanagedType.Bool)]
    public static partial bool GetFileInformationByHandleEx(SafeFileHandle file, int kind, Span<long> information, int bytes);

    [LibraryImport(Name)]
    [return: MarshalAs(UnmanagedType.Bool)]
    public static partial bool GetConsoleMode(SafeFileHandle console, out uint mode);

    [LibraryImport(Name)]
    [return: MarshalAs(UnmanagedType.Bool)]
    public static partial bool SetConsoleMode(SafeFileHandle console, uint mode);
}
