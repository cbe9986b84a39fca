using System.Runtime.InteropServices;

namespace RubyRegex.Cli;

/// <summary>Deletes the latest temporary file when a signal ends the process.</summary>
internal static class Interruption
{
    // Signals that .NET has no name for go by their numbers. Only the user's two differ between Linux and macOS.
    private const PosixSignal Alarm = (PosixSignal)14, TimeLimit = (PosixSignal)24, FileSizeLimit = (PosixSignal)25;
    private const PosixSignal VirtualAlarm = (PosixSignal)26, LinuxFirstUser = (PosixSignal)10, LinuxSecondUser = (PosixSignal)12;

    private static readonly Lock Gate = new();
    private static PosixSignalRegistration[]? _registrations;
    private static string? _latest;

    public static FileStream Guard(string path, Func<FileStream> create)
    {
        lock (Gate)
        {
            _registrations ??= Array.ConvertAll(Signals(), signal => PosixSignalRegistration.Create(signal, Handle));
            _latest = path;
            return create();
        }
    }

    /// <summary>Makes a signal wait for the end of steps that must not be left half done.</summary>
    public static void Defer(Action steps)
    {
        lock (Gate)
        {
            steps();
        }
    }

    private static PosixSignal[] Signals() =>
    [
        PosixSignal.SIGINT, PosixSignal.SIGTERM, PosixSignal.SIGHUP, PosixSignal.SIGQUIT,
        .. OperatingSystem.IsWindows() ? [] : new[] { Alarm, TimeLimit, FileSizeLimit, VirtualAlarm },
        .. OperatingSystem.IsLinux() ? new[] { LinuxFirstUser, LinuxSecondUser } : [],
    ];

    private static void Handle(PosixSignalContext context)
    {
        // The write that passed the limit fails too, which gives up that one file with a message.
        if (context.Signal == FileSizeLimit)
        {
            context.Cancel = true;
            return;
        }

        // The gate stays shut, so that no other file is made in the moment that the process has left.
        Gate.Enter();
        if (File.Exists(_latest))
        {
            File.Delete(_latest);
        }
    }
}
