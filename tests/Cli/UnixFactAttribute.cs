namespace RubyRegex.Tests.Cli;

/// <summary>A test of something that Windows lacks.</summary>
public sealed class UnixFactAttribute : FactAttribute
{
    public override string? Skip { get => OperatingSystem.IsWindows() ? "It needs Unix." : null; set { } }
}

/// <summary>A test of something that only Linux has; with <see cref="AsRoot"/>, of what only its root can set up.</summary>
public sealed class LinuxFactAttribute : FactAttribute
{
    public bool AsRoot { get; set; }

    public override string? Skip
    {
        get => !OperatingSystem.IsLinux() ? "It needs Linux." : AsRoot && !Environment.IsPrivilegedProcess ? "It needs root." : null;
        set { }
    }
}

/// <summary>The same, for a theory.</summary>
public sealed class UnixTheoryAttribute : TheoryAttribute
{
    public override string? Skip { get => OperatingSystem.IsWindows() ? "It needs Unix." : null; set { } }
}
