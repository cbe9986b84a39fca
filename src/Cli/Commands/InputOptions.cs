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
        Description = "In folders, read only files with such a name, as in *.log; with ! in front, skip them. Repeatable.",
        HelpName = "GLOB",
    };

    private readonly Option<bool> _acrossLines = new("--across-lines", "-U")
    {
        Description = "Let a match span lines. Each file is then read whole.",
    };

    private readonly Option<string> _encoding = new("--encoding", "-E")
    {
        Description = "The encoding of files without a byte-order mark, when it is not UTF-8.",
        HelpName = "NAME",
    };

    public InputOptions(Command command)
    {
        command.Add(_paths);
        Array.ForEach<Option>([_acrossLines, _encoding, _globs, _hidden, _text], command.Add);
    }

    public InputSet Build(ParseResult parsed) => new(parsed.GetValue(_paths) is [_, ..] paths ? paths : [InputSet.StandardInput])
    {
        Globs = parsed.GetValue(_globs) ?? [],
        IncludesHidden = parsed.GetValue(_hidden),
        Reading = new ReadingSettings(
            parsed.GetValue(_encoding) is { } name ? FileEncoding.Named(name) : FileEncoding.Utf8,
            parsed.GetValue(_acrossLines),
            parsed.GetValue(_text)),
    };
}
