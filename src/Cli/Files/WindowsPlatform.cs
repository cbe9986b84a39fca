using System.IO.Pipes;
using System.Runtime.Versioning;
using System.Security.AccessControl;
using Microsoft.Win32.SafeHandles;

namespace RubyRegex.Cli;

/// <summary>Windows, which itself resolves <c>..</c> as text, so that paths can go to .NET as they are.</summary>
[SupportedOSPlatform("windows")]
internal sealed class WindowsPlatform : Platform
{
    private const int StandardInputNumber = -10;
    private const int SharingViolation = 32, BrokenPipe = 109, PipeIsClosing = 232, PipeNotConnected = 233;

    public override FileStatus StatusOf(string path, bool followsLinks) => WindowsStatus.Of(path, followsLinks);

    public override FileStatus StatusOf(SafeFileHandle file) => WindowsStatus.Of(file);

    public override string Resolve(string path) =>
        (File.GetAttributes(path).HasFlag(FileAttributes.Directory)
            ? null
            : File.ResolveLinkTarget(path, returnFinalTarget: true))?.FullName
        ?? Path.GetFullPath(path);

    public override SafeFileHandle OpenToRead(string path) => File.OpenHandle(path, share: FileShare.ReadWrite | FileShare.Delete);

    public override SafeFileHandle HandleOf(StandardFile file) => new(NumberOf(file), ownsHandle: false);

    public override Stream StreamOver(SafeFileHandle file, FileAccess access)
    {
        // The console's streams ignore a closed pipe. A file stream keeps its own position, which is wrong for a file that is shared.
        nint handle = file.DangerousGetHandle();
        return access == FileAccess.Write && Kernel32.GetFileType(file) == Kernel32.Pipe
            ? new AnonymousPipeClientStream(PipeDirection.Out, new SafePipeHandle(handle, ownsHandle: false))
            : handle == NumberOf(StandardFile.Input) ? WindowsConsole.OpenInput()
            : handle == NumberOf(StandardFile.Output) ? WindowsConsole.OpenOutput(Console.IsOutputRedirected, Console.OpenStandardOutput)
            : handle == NumberOf(StandardFile.Error) ? WindowsConsole.OpenOutput(Console.IsErrorRedirected, Console.OpenStandardError)
            : new FileStream(new SafeFileHandle(handle, ownsHandle: false), access, bufferSize: 0);
    }

    public override bool IsClosedPipe(Exception error) => CodeOf(error) is BrokenPipe or PipeIsClosing or PipeNotConnected;

    public override bool EnableColor()
    {
        const uint EscapeSequences = 4;
        using SafeFileHandle console = HandleOf(StandardFile.Output);
        return Kernel32.GetConsoleMode(console, out uint mode) && Kernel32.SetConsoleMode(console, mode | EscapeSequences);
    }

    public override bool HasWriter(InputFile file, string path)
    {
        try
        {
            File.OpenHandle(path, share: FileShare.Read | FileShare.Delete).Dispose();
            return false;
        }
        catch (IOException error) when (CodeOf(error) == SharingViolation)
        {
            return true;
        }
    }

    public override FileStream CreatePrivate(string path, string model) => new FileInfo(path).Create(
        FileMode.CreateNew,
        FileSystemRights.Write | FileSystemRights.ReadAttributes,
        FileShare.Delete,
        bufferSize: 1,
        FileOptions.None,
        new FileInfo(model).GetAccessControl(AccessControlSections.Access));

    public override void MoveOver(string successor, string original) => BackedUpReplacement.Run(successor, original, File.Replace);

    private static nint NumberOf(StandardFile file) => Kernel32.GetStdHandle(StandardInputNumber - (int)file);

    private static int CodeOf(Exception error) => (ushort)error.HResult;
}
