namespace RubyRegex.Conformance;

/// <summary>The cases of one file that a run is to ask, and its lines that are not cases.</summary>
internal sealed record Suite(string Name, IReadOnlyList<Suite.Entry> Entries, IReadOnlyList<(int Line, string Problem)> Invalid)
{
    /// <summary>Reads a file, and says on standard error what in it cannot be used.</summary>
    /// <param name="path">The file.</param>
    /// <param name="name">What reports call it.</param>
    /// <param name="filter">A text that a case's line must hold, or its hash.</param>
    /// <param name="workers">How many threads to use.</param>
    public static Suite Load(string path, string name, string? filter, int workers)
    {
        List<CaseLine> lines = CaseFile.ReadLines(path).FindAll(line => line.IsCase);
        var entries = new Entry?[lines.Count];
        string?[] problems = new string?[lines.Count];
        Parallel.For(0, lines.Count, new ParallelOptions { MaxDegreeOfParallelism = workers }, index =>
        {
            CaseLine line = lines[index];
            try
            {
                TestCase testCase = line.Parse();
                if (filter is null || line.Text.Contains(filter, StringComparison.Ordinal) || testCase.HasHash(filter))
                {
                    entries[index] = testCase.HasAnswer
                        ? new Entry(line.Number, testCase, Features.Of(testCase))
                        : throw new FormatException($"{line.Place}: no answer is recorded: there is no \"expect\". `record` adds it");
                }
            }
            catch (FormatException error) when (filter is null || line.Text.Contains(filter, StringComparison.Ordinal))
            {
                problems[index] = error.Message;
            }
            catch (FormatException)
            {
                // The filter leaves this line out.
            }
        });

        var suite = new Suite(
            name,
            [.. entries.OfType<Entry>()],
            [.. from pair in lines.Zip(problems) where pair.Second is not null select (pair.First.Number, pair.Second)]);
        WarnOfForeignFields(path, suite.Entries.Select(entry => entry.Case));
        foreach ((_, string problem) in suite.Invalid)
        {
            Console.Error.WriteLine($"error: {Display.Line(problem)}");
        }

        return suite;
    }

    public static void WarnOfForeignFields(string path, IEnumerable<TestCase> cases)
    {
        foreach ((string field, int count) in cases.SelectMany(CaseSchema.ForeignFields).CountBy(field => field))
        {
            string cause = $"the unknown field {Json.Write(field)} is ignored, in {count} of its cases";
            Console.Error.WriteLine(Display.Line($"warning: {path}: {cause}. Remarks go under \"note\"."));
        }
    }

    internal sealed record Entry(int Line, TestCase Case, string Feature);
}
