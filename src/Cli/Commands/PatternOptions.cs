using System.CommandLine;
using RubyRegex.Engine.Limits;

namespace RubyRegex.Cli;

/// <summary>The pattern and the options that say how to read it, which every command has.</summary>
internal sealed class PatternOptions
{
    private const double LongestTimeout = 1_000_000;
    private const string NoPattern = "a PATTERN is required, or else -e or -f. Try 'rbre search --help'.";

    private readonly Argument<string> _pattern = new("PATTERN") { Description = "A regular expression, without slashes." };
    private readonly Option<bool> _ignoreCase = new("--ignore-case", "-i") { Description = "Ruby's i: letters match in either case." };
    private readonly Option<bool> _multiline = new("--multiline", "-m") { Description = "Ruby's m: the dot matches a line end too." };
    private readonly Option<bool> _extended = new("--extended", "-x") { Description = "Ruby's x: ignore spaces and # comments." };
    private readonly Option<bool> _fixed = new("--fixed-strings", "-F") { Description = "Take the pattern as plain text." };
    private readonly Option<string> _syntax = new("--syntax")
    {
        Description = "Another dialect than Ruby's, such as Perl.",
        HelpName = "NAME",
    };

    private readonly Option<double?> _timeout = new("--timeout")
    {
        Description = "Give up on a file when searching one block of it takes longer than this.",
        HelpName = "SECONDS",
    };

    /// <param name="command">Gets the options.</param>
    /// <param name="isOptional">Whether the command has another way to its patterns.</param>
    public PatternOptions(Command command, bool isOptional = false)
    {
        _pattern.Arity = isOptional ? ArgumentArity.ZeroOrOne : ArgumentArity.ExactlyOne;
        command.Add(_pattern);
        Array.ForEach<Option>([_ignoreCase, _multiline, _extended, _fixed, _syntax, _timeout], command.Add);
    }

    /// <summary>A pattern, template or subject as it was typed, which must be UTF-8 unless files are read as bytes.</summary>
    public static ByteString Typed(CommandLine parsed, Argument<string> argument, bool isBytes) =>
        Checked(RawArguments.Bytes(parsed.GetValue(argument)!), argument.Name, isBytes);

    /// <summary>The first operand, if there is one.</summary>
    public string? Operand(CommandLine parsed) => parsed.GetValue(_pattern);

    public Regexp Build(CommandLine parsed, bool isBytes = false) =>
        Build(parsed, RawArguments.Bytes(Operand(parsed) ?? throw new UsageException(NoPattern)), isBytes);

    public Regexp Build(CommandLine parsed, byte[] source, bool isBytes)
    {
        ByteString pattern = Checked(source, _pattern.Name, isBytes).WithEncoding(isBytes ? RubyEncoding.Binary : RubyEncoding.Utf8);
        bool isFixed = parsed.GetValue(_fixed);
        pattern = isFixed ? Regexp.Escape(pattern) : pattern;
        var settings = new RegexpSettings
        {
            Options = (parsed.GetValue(_ignoreCase) ? RegexpOptions.IgnoreCase : 0)
                | (parsed.GetValue(_multiline) ? RegexpOptions.Multiline : 0)
                | (parsed.GetValue(_extended) ? RegexpOptions.Extended : 0),
            Syntax = parsed.GetValue(_syntax) is { } name && !isFixed ? FindSyntax(name) : RegexpSyntax.Ruby,
            Timeout = parsed.GetValue(_timeout) switch
            {
                null => null,
                >= 0.001 and <= LongestTimeout and var seconds => TimeSpan.FromSeconds(seconds),
                _ => throw new UsageException($"--timeout takes from 0.001 to {LongestTimeout} seconds"),
            },

            // The default suits a host's many threads. Here a long line may need more, and has the machine to itself.
            StackLimit = Math.Max(CallLimits.DefaultStackLimit, GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 4),
        };
        return isBytes ? new(pattern, settings) : new(pattern.ToString(), settings);
    }

    private static ByteString Checked(byte[] bytes, string name, bool isBytes) =>
        ByteString.Wrap(bytes, RubyEncoding.Utf8) is var text && (isBytes || text.IsValid)
            ? text
            : throw new UsageException($"the {name} is not UTF-8, as it must be unless files are read with --encoding binary");

    private static RegexpSyntax FindSyntax(string name) =>
        RegexpSyntax.Find(name) ?? throw new UsageException($"unknown syntax '{name}'. There are: {string.Join(", ", RegexpSyntax.All)}.");
}
