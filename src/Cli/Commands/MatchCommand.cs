using System.CommandLine;
using System.Globalization;

namespace RubyRegex.Cli;

/// <summary><c>rbre match</c>.</summary>
internal sealed class MatchCommand : ToolCommand
{
    private const int UsualContext = 30;
    private const int UsualWidth = 80;

    private readonly PatternOptions _pattern;

    private readonly Argument<string> _text = new("TEXT")
    {
        Description = "The subject, which may have several lines. By default, standard input.",
        Arity = ArgumentArity.ZeroOrOne,
    };

    private readonly Option<bool> _all = new("--all") { Description = "Show every match, not only the first." };
    private readonly Option<int?> _context =
        CountOption("--context", $"Show N characters on each side of a match; {UsualContext} by default.");
    private readonly Option<int?> _width = CountOption("--width", "Wrap the text at N columns; by default, at the terminal's width.");
    private readonly Option<int?> _lines = CountOption("--lines", "Print at most N lines, and say so if there were more.");
    private readonly Option<ColorChoice> _color = Palette.NewOption();

    public MatchCommand()
        : base("match", "Show a match in its context, with a table of its groups. Offsets count characters, as in Ruby.")
    {
        _pattern = new PatternOptions(this);
        Add(_text);
        Array.ForEach<Option>([_all, _context, _width, _lines, _color], Add);
    }

    private static int? AtLeast(int least, CommandLine parsed, Option<int?> option) =>
        parsed.GetValue(option) is var count && count < least ? throw new UsageException($"{option.Name} must be at least {least}") : count;

    private static int TerminalWidth() =>
        !Console.IsOutputRedirected && Console.WindowWidth > 0 ? Console.WindowWidth
        : int.TryParse(Environment.GetEnvironmentVariable("COLUMNS"), CultureInfo.InvariantCulture, out int width) && width > 0 ? width
        : UsualWidth;

    private static string ReadStandardInput()
    {
        using var bytes = new MemoryStream();
        try
        {
            using Stream input = Platform.Current.StreamOver(Platform.Current.HandleOf(StandardFile.Input), FileAccess.Read);
            input.CopyTo(bytes);
        }
        catch (IOException error)
        {
            throw new UsageException($"standard input: {error.Message}");
        }

        ReadOnlySpan<byte> text = bytes.ToArray();
        return Utf8Fault.Find(text) is { } fault
            ? throw new UsageException($"standard input is not UTF-8 at byte {fault.Index}")
            : new ByteString(text.StartsWith("\uFEFF"u8) ? text[3..] : text, RubyEncoding.Utf8).ToString();
    }

    public override int Run(CommandLine parsed)
    {
        Regexp regexp = _pattern.Build(parsed);
        int? limit = AtLeast(1, parsed, _lines);
        (int context, int width) = (AtLeast(0, parsed, _context) ?? UsualContext, AtLeast(1, parsed, _width) ?? TerminalWidth());
        var view = new MatchView(Palette.For(parsed.GetValue(_color)), context, width);
        string text = parsed.GetValue(_text) is null ? ReadStandardInput() : PatternOptions.Typed(parsed, _text, isBytes: false).ToString();
        IEnumerable<string> lines = regexp.Matches(text).Take(parsed.GetValue(_all) ? int.MaxValue : 1)
            .SelectMany(match => view.InContext(match).Concat(view.Groups(match, cuts: limit is not null)).Prepend(""))
            .SelectMany(line => line.Split('\n')).Skip(1);

        using var output = new StandardOutput();
        int printed = 0;
        foreach (string line in lines)
        {
            if (printed++ == limit)
            {
                output.Write("… (more lines)\n");
                break;
            }

            output.Write(line + "\n");
        }

        output.Write(printed == 0 ? "no match\n" : "");
        output.Flush();
        return printed == 0 ? ExitStatus.NotFound : ExitStatus.Found;
    }
}
