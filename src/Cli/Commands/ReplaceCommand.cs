using System.CommandLine;

namespace RubyRegex.Cli;

/// <summary><c>rbre replace</c>.</summary>
internal sealed class ReplaceCommand : Command
{
    private readonly PatternOptions _pattern;
    private readonly InputOptions _input;
    private readonly Argument<string> _template = new("TEMPLATE")
    {
        Description = @"What to put for each match, as in Ruby's gsub: \0, \1, \k<name>.",
    };
    private readonly Option<bool> _inPlace = new("--in-place", "-W") { Description = "Write each file back, and print nothing." };

    public ReplaceCommand()
        : base("replace", "Replace every match. The status is 0 if there was one, 1 if there was none, and 2 after an error.")
    {
        _pattern = new PatternOptions(this);
        Add(_template);
        _input = new InputOptions(this);
        Add(_inPlace);
        SetAction(Run);
    }

    private int Run(ParseResult parsed)
    {
        InputSet inputs = _input.Build(parsed);
        ReadingSettings reading = inputs.Reading;
        var rewriter = new FileRewriter(
            _pattern.Build(parsed, reading.Format.IsBytes), PatternOptions.Typed(parsed, _template, reading.Format.IsBytes), reading);
        bool isInPlace = parsed.GetValue(_inPlace), isFound = false;
        if (isInPlace && inputs.HasStandardInput)
        {
            throw new UsageException("--in-place needs files, and cannot write back to standard input");
        }

        using var output = new StandardOutput();
        Func<Source, bool> rewrite = isInPlace ? new InPlaceRewriter(rewriter, reading).Rewrite : Print;
        inputs.FeedsOutput = !isInPlace;
        foreach (Source source in inputs.Sources())
        {
            isFound |= inputs.Use(source, rewrite);
        }

        return inputs.HadTrouble ? ExitStatus.Trouble : isFound ? ExitStatus.Found : ExitStatus.NotFound;

        bool Print(Source source)
        {
            using InputFile input = source.Open();
            return rewriter.Rewrite(new TextFile(input, reading), (bytes, _) => output.WriteNow(bytes), refusesBinary: source.IsNamed);
        }
    }
}
