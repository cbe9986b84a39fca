using System.CommandLine;

namespace RubyRegex.Conformance;

/// <summary><c>record</c>: fills in the answers of case files from a real Ruby.</summary>
internal sealed class RecordCommand : Command
{
    private readonly Argument<string[]> _paths = new("FILE_OR_FOLDER") { Arity = ArgumentArity.OneOrMore };
    private readonly Option<string> _ruby = NewRubyOption();

    private readonly Option<string> _output = new("--output", "-o")
    {
        Description = "Write all the cases to this file, and leave the given files as they are.",
    };

    public RecordCommand()
        : base("record", "Set each case's \"expect\" to the answer of a real Ruby, in place.")
    {
        Add(_paths);
        Add(_ruby);
        Add(_output);
        SetAction(Run);
    }

    public static Option<string> NewRubyOption() => new("--ruby")
    {
        Description = "The Ruby to ask. By default, Ruby 4.0 for WebAssembly, installed with npm on first use.",
        HelpName = "PATH",
    };

    private int Run(ParseResult parsed)
    {
        List<string> files = CaseFile.Find(parsed.GetRequiredValue(_paths));
        using var oracle = new RubyOracle(parsed.GetValue(_ruby));
        List<TestCase> all = [];
        int unanswered = 0;
        foreach (string path in files)
        {
            List<TestCase> cases = CaseFile.Read(path);
            int[] rubyCases = [.. Enumerable.Range(0, cases.Count).Where(index => !cases[index].IsOniguruma)];
            int changed = 0;
            foreach ((int index, TestCase? answered) in rubyCases.Zip(oracle.Answer([.. rubyCases.Select(index => cases[index])])))
            {
                if (answered is null)
                {
                    Console.Error.WriteLine($"{path}: Ruby timed out or crashed on {cases[index].Question}");
                    unanswered++;
                }
                else if (answered.ToString() != cases[index].ToString())
                {
                    cases[index] = answered;
                    changed++;
                }
            }

            all.AddRange(cases);
            if (changed > 0 && parsed.GetValue(_output) is null)
            {
                CaseFile.Write(path, cases);
            }

            Console.WriteLine($"{path}: asked Ruby {oracle.Version} {rubyCases.Length} of {cases.Count} cases, {changed} new answers");
        }

        if (parsed.GetValue(_output) is { } outputPath)
        {
            CaseFile.Write(outputPath, all);
        }

        return unanswered > 0 ? 1 : 0;
    }
}
