using Microsoft.Win32.SafeHandles;

namespace RubyRegex.Cli;

/// <summary>Asks Windows for a file's status.</summary>
internal static class WindowsStatus
{
    public static FileStatus Of(string path, bool followsLinks)
    {
        FileAttributes attributes = path == "" ? throw new FileNotFoundException() : File.GetAttributes(path);
        if (!followsLinks && attributes.HasFlag(FileAttributes.ReparsePoint) && IsLink(ReparseTag(path)))
        {
            return new(FileKind.Other);
        }

        if (attributes.HasFlag(FileAttributes.Directory))
        {
            return new(FileKind.Folder);
        }

        using SafeFileHandle file = Platform.Current.OpenToRead(path);
        return Of(file);
    }

    public static FileStatus Of(SafeFileHandle file)
    {
        // BY_HANDLE_FILE_INFORMATION is 13 words. A time has its low word first, and the size and the number their high one.
        Span<uint> words = new uint[13];
        if (Kernel32.GetFileType(file) != Kernel32.DiskFile || !Kernel32.GetFileInformationByHandle(file, words))
        {
            return new(FileKind.Other);
        }

        // FILE_BASIC_INFO is four times and the attributes.
        Span<long> times = new long[5];
        bool hasTimes = Kernel32.GetFileInformationByHandleEx(file, Kernel32.BasicInformation, times, times.Length * sizeof(long));
        return new(
            FileKind.Regular, new FileId(words[7], (ulong)Join(words[11], words[12])), Length: Join(words[8], words[9]),
            Modified: Join(words[6], words[5]), Changed: hasTimes ? times[3] : 0, Links: words[10]);

        static long Join(uint high, uint low) => ((long)high << 32) | low;
    }

    /// <summary>
    /// Whether a reparse point stands for something else. Those of OneDrive, compression and deduplication are the files themselves.
    /// </summary>
    /// <remarks>Wine shows the links of its host with no tag.</remarks>
    public static bool IsLink(uint tag)
    {
        const uint NameSurrogate = 0x2000_0000, ProgramAlias = 0x8000_001B, UnixSocket = 0x8000_0023, LinuxBlockDevice = 0x8000_0026;
        return (tag & NameSurrogate) != 0 || tag is 0 or ProgramAlias or (>= UnixSocket and <= LinuxBlockDevice);
    }

    private static uint ReparseTag(string path)
    {
        const uint FoldersToo = 0x0200_0000, PointItself = 0x0020_0000;

        // The prefix lifts the limit of 260 characters.
        string full = Path.GetFullPath(path);
        full = full is ['\\', '\\', '?' or '.', '\\', ..] ? full : full is ['\\', '\\', ..] ? $@"\\?\UNC{full[1..]}" : $@"\\?\{full}";
        using SafeFileHandle point =
            Kernel32.CreateFile(full, 0, FileShare.ReadWrite | FileShare.Delete, 0, FileMode.Open, FoldersToo | PointItself, 0);
        Span<long> attributesAndTag = [0];
        return !point.IsInvalid && Kernel32.GetFileInformationByHandleEx(point, Kernel32.AttributesAndTag, attributesAndTag, sizeof(long))
            ? (uint)(attributesAndTag[0] >> 32)
            : throw new IOException("skipped, since Windows does not tell whether it is a link");
    }
}
