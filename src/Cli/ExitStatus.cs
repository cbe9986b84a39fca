namespace RubyRegex.Cli;

/// <summary>The exit statuses, which are grep's.</summary>
internal static class ExitStatus
{
    public const int Found = 0;
    public const int NotFound = 1;
    public const int Trouble = 2;
}
