using System.CommandLine;

namespace RubyRegex.Cli;

/// <summary><c>rbre replace</c>.</summary>
internal sealed class ReplaceCommand : ToolCommand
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
    }

    public override int Run(CommandLine parsed)
    {
        InputSet inputs = _input.Build(parsed);
        Regexp regexp = _pattern.Build(parsed, inputs.Reading.Format.IsBytes);
        ReadingSettings reading = inputs.Reading with { Needs = PatternNeeds.Of(regexp, inputs.Reading) };
        var rewriter = new FileRewriter(regexp, PatternOptions.Typed(parsed, _template, reading.Format.IsBytes), reading);
        bool isInPlace = parsed.GetValue(_inPlace), isFound = false;
        if (isInPlace && inputs.HasStandardInput)
        {
            throw new UsageException("--in-place needs files, and cannot write back to standard input");
        }

        using var output = new StandardOutput();
        Func<Source, bool> rewrite = isInPlace ? new InPlaceRewriter(rewriter, reading).Rewrite : Print;
        inputs.FeedsOutput = !isInPlace;
        foreach (Source source in inputs.Sources().Where(source => source.IsNamed || source.Status.Length > 0))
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
