using RubyRegex.Api;
using RubyRegex.Engine;

namespace RubyRegex;

/// <summary>Everything about a <see cref="Regexp"/> except its source. Immutable, so one instance can serve many regexps.</summary>
public sealed record RegexpSettings
{
    /// <summary>The default settings, for an object initializer to change.</summary>
    public RegexpSettings()
    {
    }

    /// <summary>Sets the properties of the same names, for C# before version 9, which cannot set them in an object initializer.</summary>
    public RegexpSettings(
        RegexpOptions options = RegexpOptions.None, RegexpSyntax? syntax = null, ExecutionMode execution = ExecutionMode.Auto,
        TimeSpan? timeout = null, long? matchLimit = null, long? stackLimit = null, Action<string>? warningHandler = null,
        long? sizeLimit = null)
    {
        Options = options;
        Syntax = syntax ?? RegexpSyntax.Ruby;
        Execution = execution;
        Timeout = timeout;
        MatchLimit = matchLimit;
        StackLimit = stackLimit;
        WarningHandler = warningHandler;
        SizeLimit = sizeLimit;
    }

    /// <summary>Ruby's dialect, no options, and the default limits.</summary>
    public static RegexpSettings Default { get; } = new();

    /// <summary>The options, such as <see cref="RegexpOptions.IgnoreCase"/>.</summary>
    public RegexpOptions Options { get; init; }

    /// <summary>The dialect; Ruby's by default.</summary>
    public RegexpSyntax Syntax { get; init => field = Require.NotNull(value); } = RegexpSyntax.Ruby;

    /// <summary>Whether the regexp may be compiled to machine code.</summary>
    public ExecutionMode Execution { get; init; }

    /// <summary>
    /// How long one call may take, a whole <c>Gsub</c>, <c>Scan</c> or <c>Count</c> included. <see langword="null"/> leaves it to
    /// <see cref="Regexp.DefaultTimeout"/>, and <see cref="System.Threading.Timeout.InfiniteTimeSpan"/> means never.
    /// </summary>
    public TimeSpan? Timeout { get; init => field = Require.Timeout(value, nameof(Timeout)); }

    /// <summary>How many times one search may backtrack; <see langword="null"/> for no limit.</summary>
    public long? MatchLimit { get; init => field = Require.Positive(value, nameof(MatchLimit)); }

    /// <summary>The bytes that one search may use for its stack and its remembered states; <see langword="null"/> for 512 MiB.</summary>
    public long? StackLimit { get; init => field = Require.Positive(value, nameof(StackLimit)); }

    /// <summary>
    /// The bytes that the programs built from the pattern may take; <see langword="null"/> for 512 MiB. Parsing may take a quarter.
    /// </summary>
    /// <remarks>
    /// Beyond it the constructor throws <see cref="RegexpSyntaxException"/>, or the search <see cref="RegexpLimitException"/>.
    /// </remarks>
    public long? SizeLimit { get; init => field = Require.Positive(value, nameof(SizeLimit)); }

    /// <summary>Receives what a verbose Ruby would warn about, in Ruby's words. Without a handler nothing is reported.</summary>
    public Action<string>? WarningHandler { get; init; }

    /// <summary>The handlers of the pattern's callouts, besides the built-in ones.</summary>
    public CalloutTable Callouts { get; init => field = Require.NotNull(value); } = CalloutTable.Empty;

    internal EngineSwitches Switches { get; init; }

    /// <summary>What comes between <see cref="Timeout"/> and the process's default, in the settings of a VM.</summary>
    internal SharedTimeout? VmTimeout { get; init; }
}
