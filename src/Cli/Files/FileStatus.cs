namespace RubyRegex.Cli;

/// <summary>What the operating system knows of a file. It stays equal while the file is the same and nobody changes it.</summary>
/// <param name="Kind">What sort of file it is.</param>
/// <param name="Id">The same for all the names of a regular file.</param>
/// <param name="Length">Its bytes.</param>
/// <param name="Modified">When it was last written, in the system's own unit.</param>
/// <param name="Changed">When its contents or rights last changed. Unlike <paramref name="Modified"/>, a copy cannot set it back.</param>
/// <param name="Links">How many names it has.</param>
/// <param name="Owner">On Unix, the user's number.</param>
/// <param name="Group">On Unix, the group's number.</param>
/// <param name="Mode">On Unix, the permissions.</param>
internal readonly record struct FileStatus(
    FileKind Kind, FileId? Id = null, long Length = 0, long Modified = 0, long Changed = 0, uint Links = 1, uint Owner = 0, uint Group = 0,
    UnixFileMode Mode = 0);

internal sealed record FileId(ulong Device, ulong Number);

internal enum FileKind
{
    /// <summary>A link, a pipe, a socket or a device.</summary>
    Other,
    Regular,
    Folder,
}
