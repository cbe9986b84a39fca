using System.Text;
using Microsoft.Win32.SafeHandles;

namespace RubyRegex.Cli;

/// <summary>A Unix file's access control list, its security label, and whatever else programs have attached to it.</summary>
internal static class ExtendedAttributes
{
    private const int LinuxSizeLimit = 1 << 16;
    private const uint MacListAndAttributes = 0b101;
    private const string LinuxAccessList = "system.posix_acl_access";

    /// <summary>These vouch for the old contents, and any write to a file voids them.</summary>
    private static readonly string[] BoundToContents = ["security.capability", "security.ima", "security.evm"];

    /// <summary>Gives a new file those of another, and takes away an access list that it has only from its folder.</summary>
    public static void Copy(SafeFileHandle from, SafeFileHandle to)
    {
        if (!OperatingSystem.IsLinux())
        {
            Libc.Check(Libc.Mac.CopyFile(from, to, 0, MacListAndAttributes), Refusal("access list"));
            return;
        }

        string[] names = Names(from), inherited = Names(to);
        if (inherited.Contains(LinuxAccessList) && !names.Contains(LinuxAccessList))
        {
            Libc.Check(Libc.Linux.RemoveAttribute(to, Terminated(LinuxAccessList)), Refusal("access list"));
        }

        // The access list goes last, since it can take away the right to write the others.
        foreach (string name in names.Except(BoundToContents).OrderBy(name => name == LinuxAccessList))
        {
            byte[] value = Value(from, name);
            if (!inherited.Contains(name) || !Value(to, name).AsSpan().SequenceEqual(value))
            {
                Libc.Check(Libc.Linux.SetAttribute(to, Terminated(name), value, value.Length, flags: 0), Refusal($"attribute {name}"));
            }
        }
    }

    private static string Refusal(string what) => $"not rewritten, since its {what} cannot be kept";

    // Names are any bytes, which Latin-1 carries unchanged.
    private static byte[] Terminated(string name) => Encoding.Latin1.GetBytes($"{name}\0");

    private static string[] Names(SafeFileHandle file)
    {
        const int NotSupported = 95;
        Span<byte> names = stackalloc byte[LinuxSizeLimit];
        nint length = Libc.Linux.ListAttributes(file, names, names.Length);
        return length < 0 && Libc.Errno == NotSupported
            ? []
            : Encoding.Latin1.GetString(names[..Libc.Check(length, Refusal("attributes"))])
                .Split('\0', StringSplitOptions.RemoveEmptyEntries);
    }

    private static byte[] Value(SafeFileHandle file, string name)
    {
        Span<byte> value = stackalloc byte[LinuxSizeLimit];
        return [.. value[..Libc.Check(Libc.Linux.GetAttribute(file, Terminated(name), value, value.Length), Refusal($"attribute {name}"))]];
    }
}
