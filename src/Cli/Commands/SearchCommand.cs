using System.CommandLine;

namespace RubyRegex.Cli;

/// <summary><c>rbre search</c>.</summary>
internal sealed class SearchCommand : ToolCommand
{
    private readonly PatternOptions _pattern;
    private readonly RuleOptions _rules;
    private readonly InputOptions _input;
    private readonly Option<bool> _invert = new("--invert-match", "-v") { Description = "Select the lines that do not match." };
    private readonly Option<bool> _onlyMatching = new("--only-matching", "-o") { Description = "Print each match, not its line." };
    private readonly Option<bool> _count = new("--count", "-c") { Description = "Print only how many lines were selected." };
    private readonly Option<bool> _list = new("--files-with-matches", "-l")
    {
        Description = "Print only the names of files with a selected line.",
    };
    private readonly Option<bool> _quiet = new("--quiet", "-q") { Description = "Print nothing, and stop at the first selected line." };
    private readonly Option<bool> _json = new("--json")
    {
        Description = "Print a line of JSON for each match, with its groups and offsets.",
    };
    private readonly Option<bool> _lineNumbers = new("--line-number", "-n") { Description = "Print line numbers." };
    private readonly Option<bool> _withNames = new("--with-filename", "-H") { Description = "Print file names, even for a single file." };
    private readonly Option<bool> _withoutNames = new("--no-filename", "-I") { Description = "Never print file names." };
    private readonly Option<int?> _after = CountOption("--after-context", "Print lines after each selected one.", "-A");
    private readonly Option<int?> _before = CountOption("--before-context", "Print lines before each selected one.", "-B");
    private readonly Option<int?> _around = CountOption("--context", "Print lines before and after.", "-C");
    private readonly Option<int?> _maxErrors =
        CountOption("--max-errors", "Let a match have up to N characters inserted, deleted or replaced, as agrep does.", "-k");

    private readonly Option<ColorChoice> _color = Palette.NewOption();

    public SearchCommand()
        : base("search", "Print the lines that match. The status is 0 if any did, 1 if none did, and 2 after an error.")
    {
        _pattern = new PatternOptions(this, isOptional: true);
        _rules = new RuleOptions(this);
        _input = new InputOptions(this);
        Array.ForEach<Option>([_invert, _onlyMatching, _count, _list, _quiet, _json], Add);
        Array.ForEach<Option>([_lineNumbers, _withNames, _withoutNames, _after, _before, _around, _maxErrors, _color], Add);
    }

    public override int Run(CommandLine parsed)
    {
        bool isList = _rules.AreGiven(parsed), isInverted = parsed.GetValue(_invert);
        InputSet inputs = _input.Build(parsed, isList ? _pattern.Operand(parsed) : null);
        bool isBytes = inputs.Reading.Format.IsBytes;
        (Regexp Regexp, string? Name)[] rules = isList
            ? [.. _rules.Read(parsed).Select(rule => (Named(rule.Name, () => _pattern.Build(parsed, rule.Source, isBytes)), rule.Name))]
            : [(_pattern.Build(parsed, isBytes), null)];
        Regexp[] regexps = [.. rules.Select(rule => rule.Regexp)];
        using var output = new StandardOutput();
        Report report = ChooseReport(parsed, regexps, inputs, output);
        EditLimits? edits = ChooseEdits(parsed, regexps, inputs);

        // One rule that cannot match does not stop the others.
        ReadingSettings reading = inputs.Reading with
        {
            Needs = rules.Select(rule => PatternNeeds.Of(rule.Regexp, inputs.Reading, edits is null && rules.Length == 1, rule.Name))
                .Aggregate(PatternNeeds.None, static (all, next) => all.With(next)),
        };
        Detail detail = isInverted ? Detail.Lines : report.Detail;
        Func<TextBlock, IReadOnlyList<Stretch>> find = regexps is [var only]
            ? new LineMatcher(only, reading, detail, edits).Find
            : new ListMatcher(regexps, reading, detail, edits).Find;
        var search = new FileSearch(find, reading, isInverted, report, output);
        bool isFound = false;
        inputs.FeedsOutput = !parsed.GetValue(_quiet);
        foreach (Source source in inputs.Sources())
        {
            isFound |= inputs.Use(source, search.Run);
            if (isFound && parsed.GetValue(_quiet))
            {
                return ExitStatus.Found;
            }
        }

        output.Flush();
        return inputs.HadTrouble ? ExitStatus.Trouble : isFound ? ExitStatus.Found : ExitStatus.NotFound;
    }

    private static Regexp Named(string name, Func<Regexp> build)
    {
        try
        {
            return build();
        }
        catch (Exception error) when (error is RegexpSyntaxException or UsageException)
        {
            Messages.Write($"in {name}:");
            throw;
        }
    }

    private EditLimits? ChooseEdits(CommandLine parsed, Regexp[] regexps, InputSet inputs)
    {
        if (parsed.GetValue(_maxErrors) is not (not 0 and int errors))
        {
            return null;
        }

        if (errors < 0 || inputs.Reading.IsAcrossLines)
        {
            throw new UsageException($"{_maxErrors.Name} {(errors < 0 ? "cannot be negative" : "works on single lines, not across them")}");
        }

        try
        {
            // A pattern that is refused should be so once, and before any file is read.
            var edits = new EditLimits { MaxCost = errors };
            Array.ForEach(regexps, regexp => regexp.MatchApproximate(ByteString.Wrap(Array.Empty<byte>(), regexp.Encoding), edits));
            return edits;
        }
        catch (NotSupportedException refusal)
        {
            throw new UsageException(refusal.Message);
        }
    }

    private Report ChooseReport(CommandLine parsed, Regexp[] regexps, InputSet inputs, StandardOutput output)
    {
        Option<bool>[] forms = Array.FindAll([_count, _list, _json], parsed.GetValue);
        if (forms is [var first, var second, ..])
        {
            throw new UsageException($"{first.Name} and {second.Name} cannot be used together");
        }

        Palette palette = Palette.For(parsed.GetValue(_color));
        bool showsNames = !parsed.GetValue(_withoutNames) && (parsed.GetValue(_withNames) || inputs.IsMany);
        if (parsed.GetValue(_quiet) || parsed.GetValue(_list))
        {
            return new NameReport(parsed.GetValue(_quiet) ? null : output, palette);
        }

        if (parsed.GetValue(_count))
        {
            return new CountReport(output, palette, showsNames);
        }

        if (parsed.GetValue(_json))
        {
            return new JsonReport(output, regexps, showsRules: _rules.AreGiven(parsed));
        }

        var printer = new LinePrinter(output, palette, showsNames, parsed.GetValue(_lineNumbers));
        return parsed.GetValue(_onlyMatching)
            ? new MatchReport(printer)
            : new LineReport(printer, Context(parsed, _before), Context(parsed, _after));
    }

    private int Context(CommandLine parsed, Option<int?> side) =>
        (parsed.GetValue(side) ?? parsed.GetValue(_around) ?? 0) is >= 0 and var lines
        ? lines
        : throw new UsageException("the number of context lines cannot be negative");
}
