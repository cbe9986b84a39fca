using System.Runtime.InteropServices;
using System.Runtime.Versioning;
using System.Security.AccessControl;
using Microsoft.Win32.SafeHandles;

namespace RubyRegex.Cli;

/// <summary>Windows, which itself resolves <c>..</c> as text, so that .NET lacks only a file's identity.</summary>
[SupportedOSPlatform("windows")]
internal sealed partial class WindowsPlatform : Platform
{
    private const int StandardInputNumber = -10;
    private const int DiskFile = 1;

    public override FileStatus StatusOf(string path, bool followsLinks)
    {
        FileAttributes attributes = path == "" ? throw new FileNotFoundException() : File.GetAttributes(path);
        if (!followsLinks && attributes.HasFlag(FileAttributes.ReparsePoint))
        {
            return new(FileKind.Other);
        }

        if (attributes.HasFlag(FileAttributes.Directory))
        {
            return new(FileKind.Folder);
        }

        using SafeFileHandle file = OpenToRead(path);
        return StatusOf(file);
    }

    public override FileStatus StatusOf(SafeFileHandle file)
    {
        // BY_HANDLE_FILE_INFORMATION is 13 words. A time has its low word first, and the size and the number their high one.
        Span<uint> words = new uint[13];
        return GetFileType(file) == DiskFile && GetFileInformationByHandle(file, words)
            ? new(FileKind.Regular, new FileId(words[7], (ulong)Join(words[11], words[12])), Join(words[8], words[9]),
                Join(words[6], words[5]))
            : new(FileKind.Other);

        static long Join(uint high, uint low) => ((long)high << 32) | low;
    }

    public override string Resolve(string path) =>
        (File.GetAttributes(path).HasFlag(FileAttributes.Directory)
            ? null
            : File.ResolveLinkTarget(path, returnFinalTarget: true))?.FullName
        ?? Path.GetFullPath(path);

    public override SafeFileHandle OpenToRead(string path) => File.OpenHandle(path, share: FileShare.ReadWrite | FileShare.Delete);

    public override SafeFileHandle HandleOf(StandardFile file) => new(GetStdHandle(StandardInputNumber - (int)file), ownsHandle: false);

    public override Stream StreamOver(SafeFileHandle file, FileAccess access)
    {
        nint handle = file.DangerousGetHandle();
        return handle == HandleOf(StandardFile.Input).DangerousGetHandle() ? Console.OpenStandardInput()
            : handle == HandleOf(StandardFile.Output).DangerousGetHandle() ? Console.OpenStandardOutput()
            : handle == HandleOf(StandardFile.Error).DangerousGetHandle() ? Console.OpenStandardError()
            : new FileStream(new SafeFileHandle(handle, ownsHandle: false), access, bufferSize: 0);
    }

    public override FileStream CreatePrivate(string path, string model) => new FileInfo(path).Create(
        FileMode.CreateNew,
        FileSystemRights.Write | FileSystemRights.ReadAttributes,
        FileShare.Delete,
        bufferSize: 1,
        FileOptions.None,
        new FileInfo(model).GetAccessControl(AccessControlSections.Access));

    public override void Supplant(FileStream successor, string successorPath, InputFile original, string originalPath)
    {
        successor.Dispose();
        original.Dispose();
        File.Replace(successorPath, originalPath, destinationBackupFileName: null);
    }

    [LibraryImport("kernel32")]
    private static partial nint GetStdHandle(int number);

    [LibraryImport("kernel32")]
    private static partial int GetFileType(SafeFileHandle file);

    [LibraryImport("kernel32")]
    [return: MarshalAs(UnmanagedType.Bool)]
    private static partial bool GetFileInformationByHandle(SafeFileHandle file, Span<uint> information);
}
