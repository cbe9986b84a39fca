using System.CommandLine;
using System.Text.RegularExpressions;
using RubyRegex.Conformance;

namespace RubyRegex.Benchmarks;

/// <summary><c>construct</c>: what a host pays for patterns that it builds and hardly uses.</summary>
internal sealed class ConstructCommand : Command
{
    private readonly Argument<string> _file = new("CASE_FILE") { Description = "Conformance cases, whose patterns and subjects are used." };
    private readonly Option<int> _rounds = Program.NewRoundsOption();

    public ConstructCommand()
        : base("construct", "Time building a regexp and matching once, beside .NET's interpreter, and weigh the memory kept.")
    {
        Add(_file);
        Add(_rounds);
        SetAction(Run);
    }

    private int Run(ParseResult parsed)
    {
        Sample[] samples = [.. CaseFile.Read(parsed.GetRequiredValue(_file)).Select(ToSample).OfType<Sample>()
            .DistinctBy(sample => (sample.Pattern, sample.Options)).Where(IsAcceptedByDotNet)];
        if (samples is [])
        {
            throw new ArgumentException("the file has no match case that both engines accept");
        }

        // .NET reads a few of the patterns differently, so it is held to its own first answer and not to Ruby's.
        var ours = new Trial(() => () => samples.Count(sample => UseRegexp(sample).IsFound), samples.Count(sample => sample.IsFound));
        long CountWithRegex() => samples.Count(sample => UseRegex(sample).IsFound);
        var peer = new Trial(() => CountWithRegex, CountWithRegex());
        Race.Run([ours, peer], parsed.GetValue(_rounds));

        var table = new Table($"each of {samples.Length} patterns", "build and match once", "allocated", "kept");
        table.Add(["auto", .. Cells(ours, samples, sample => UseRegexp(sample).Built)]);
        table.Add(["net-interpreter", .. Cells(peer, samples, sample => UseRegex(sample).Built)]);
        table.Print();
        Console.WriteLine(ours.Problem ?? $"This engine takes {ours.Best / peer.Best:0.00} times as long.");
        return ours.Problem is null ? 0 : 1;
    }

    private static string[] Cells(Trial trial, Sample[] samples, Converter<Sample, object> build)
    {
        long before = GC.GetTotalMemory(forceFullCollection: true);
        object[] built = Array.ConvertAll(samples, build);
        long kept = GC.GetTotalMemory(forceFullCollection: true) - before;
        GC.KeepAlive(built);
        int count = samples.Length;
        return [Table.Time(trial.Best / count), $"{trial.Allocated / count:N0} bytes", $"{kept / count:N0} bytes"];
    }

    private static (object Built, bool IsFound) UseRegexp(Sample sample)
    {
        var regexp = new Regexp(sample.Pattern, sample.Options);
        return (regexp, regexp.Search(sample.Subject, sample.Start) is not null);
    }

    private static (object Built, bool IsFound) UseRegex(Sample sample)
    {
        var regex = new Regex(sample.Pattern, sample.DotNetOptions);
        Match match = regex.Match(sample.Subject, sample.Start);
        return (regex, match.Success);
    }

    private static bool IsAcceptedByDotNet(Sample sample)
    {
        try
        {
            return UseRegex(sample).Built is Regex;
        }
        catch (RegexParseException)
        {
            return false;
        }
    }

    private static Sample? ToSample(TestCase testCase)
    {
        if (testCase["pattern"] is not string pattern || testCase["subject"] is not string subject
            || testCase.Operation != "match" || testCase.Expected is JsonObject || testCase.Arguments is [< 0L])
        {
            return null;
        }

        string flags = testCase["flags"] as string ?? "";
        RegexOptions options = DotNetWork.LikeRuby | (flags.Contains('i') ? RegexOptions.IgnoreCase : 0)
            | (flags.Contains('m') ? RegexOptions.Singleline : 0) | (flags.Contains('x') ? RegexOptions.IgnorePatternWhitespace : 0);
        int start = EitherText.CharIndex(subject, testCase.Arguments is [long position] ? (int)position : 0);
        return new Sample(pattern, RubyValues.Options(flags), options, subject, start, testCase.Expected is not null);
    }

    private sealed record Sample(
        string Pattern, RegexpOptions Options, RegexOptions DotNetOptions, string Subject, int Start, bool IsFound);
}
