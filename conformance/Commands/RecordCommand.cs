using System.CommandLine;

namespace RubyRegex.Conformance;

/// <summary><c>record</c>: fills in the answers of case files from a real Ruby.</summary>
internal sealed class RecordCommand : Command
{
    private readonly Argument<string[]> _paths = new("FILE_OR_FOLDER") { Arity = ArgumentArity.OneOrMore };
    private readonly Option<string> _ruby = CommonOptions.Ruby();
    private readonly Option<int?> _workers = CommonOptions.Workers();

    private readonly Option<string> _output =
        CommonOptions.Output("--output", "Write all the cases to this file, and leave the given files as they are.", "-o");

    public RecordCommand()
        : base("record", "Set each case's \"expect\" to the answer of a real Ruby, in place.")
    {
        Add(_paths);
        Array.ForEach<Option>([_ruby, _output, _workers], Add);
        SetAction(Run);
    }

    private int Run(ParseResult parsed)
    {
        string? output = CommonOptions.PrepareOutput(parsed, _output);

        // Every file is read and checked before any is changed.
        var files = CaseFile.Find(parsed.GetRequiredValue(_paths)).ConvertAll(path =>
        {
            List<CaseLine> lines = CaseFile.ReadLines(path);
            List<(CaseLine Line, TestCase Case)> cases = [.. lines.Where(line => line.IsCase).Select(line => (line, line.Parse()))];
            Suite.WarnOfForeignFields(path, cases.Select(each => each.Case));
            return (Path: path, Texts: lines.ConvertAll(line => line.Text), Cases: cases);
        });

        using var oracle = RubyOracle.Start(parsed.GetValue(_ruby), parsed.GetValue(_workers) ?? Environment.ProcessorCount);
        int unanswered = 0;
        foreach ((string path, List<string> texts, var cases) in files)
        {
            var asked = cases.FindAll(each => !each.Case.IsOtherDialect);
            int changed = 0;
            foreach (((CaseLine line, TestCase testCase), Reply reply) in asked.Zip(oracle.Ask(asked.ConvertAll(each => each.Case))))
            {
                if (!reply.IsAnswer)
                {
                    string lacks = reply.Kind == ReplyKind.Unsupported ? "it lacks " : "";
                    Console.Error.WriteLine(Display.Lines($"{line.Place}: Ruby gave no answer: {lacks}{reply.Reason}"));
                    unanswered++;
                }
                else if (!testCase.HasAnswer || !Judge.Same(testCase.Expected, reply.Answer))
                {
                    texts[line.Number - 1] = testCase.With("expect", reply.Answer).ToString();
                    changed++;
                }
            }

            if (changed > 0 && output is null)
            {
                CaseFile.Write(path, texts, compresses: CaseText.IsArchive(File.ReadAllBytes(path)));
            }

            Console.WriteLine($"{path}: asked {oracle.Name} {asked.Count} of {cases.Count} cases, {changed} answered anew");
        }

        if (output is not null)
        {
            CaseFile.Write(output, files.SelectMany(file => file.Texts));
        }

        return unanswered > 0 ? ExitStatus.Failure : ExitStatus.Success;
    }
}
