using System.CommandLine;

namespace RubyRegex.Cli;

/// <summary>One of <c>rbre</c>'s commands.</summary>
internal abstract class ToolCommand(string name, string description) : Command(name, description)
{
    /// <returns>An <see cref="ExitStatus"/>.</returns>
    public abstract int Run(CommandLine parsed);

    /// <summary>An option that takes a whole number.</summary>
    protected static Option<int?> CountOption(string name, string description, params string[] aliases) =>
        new(name, aliases) { Description = description, HelpName = "N" };
}
