using System.CommandLine;

namespace RubyRegex.Cli;

/// <summary>The paths and the options that say how to read them, which <c>search</c> and <c>replace</c> share.</summary>
internal sealed class InputOptions
{
    private readonly Argument<string[]> _paths = new("FILE") { Description = "Files and folders. With none, or with -, standard input." };
    private readonly Option<bool> _hidden = new("--hidden") { Description = "In folders, do not skip hidden files and folders." };
    private readonly Option<bool> _text = new("--text", "-a") { Description = "Treat binary files as text." };

    private readonly Option<string[]> _globs = new("--glob", "-g")
    {
        Description = "In folders, read only such files, as in '*.{rb,erb}'; with ! in front, skip them, as in '!vendor/**'. Repeatable.",
        HelpName = "GLOB",
    };

    private readonly Option<string[]> _caselessGlobs = new("--iglob")
    {
        Description = "The same, with letters matching in either case.",
        HelpName = "GLOB",
    };

    private readonly Option<bool> _acrossLines = new("--across-lines", "-U")
    {
        Description = "Let a match span lines. Each file is then read whole.",
    };

    private readonly Option<bool> _rawLineEnds = new("--raw-line-ends")
    {
        Description = @"Only a line feed ends a line, so that \r$ finds the lines that end in CRLF.",
    };

    private readonly Option<string> _encoding = new("--encoding", "-E")
    {
        Description = @"The encoding of files without a byte-order mark. With 'binary', \xA7 is a byte and line ends are raw.",
        HelpName = "NAME",
    };

    public InputOptions(Command command)
    {
        command.Add(_paths);
        Array.ForEach<Option>([_acrossLines, _encoding, _rawLineEnds, _globs, _caselessGlobs, _hidden, _text], command.Add);
    }

    /// <param name="parsed">The command line.</param>
    /// <param name="firstPath">An operand that stands where the pattern would, and is a path.</param>
    public InputSet Build(CommandLine parsed, string? firstPath = null)
    {
        FileEncoding format = parsed.GetValue(_encoding) is { } name ? FileEncoding.Named(name) : FileEncoding.Assumed;
        Glob[] globs =
        [
            .. parsed.GetValues(_globs).Select(glob => new Glob(glob, ignoresCase: false)),
            .. parsed.GetValues(_caselessGlobs).Select(glob => new Glob(glob, ignoresCase: true)),
        ];
        string[] paths = [.. firstPath is null ? [] : new[] { firstPath }, .. parsed.GetValues(_paths)];
        return new(
            paths.Length > 0 ? paths : [Source.StandardInput],
            new FileFilter(globs, parsed.GetValue(_hidden)),
            new ReadingSettings(
                format, parsed.GetValue(_acrossLines), parsed.GetValue(_text), parsed.GetValue(_rawLineEnds) || format.IsBytes));
    }
}
