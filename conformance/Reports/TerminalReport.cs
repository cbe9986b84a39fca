namespace RubyRegex.Conformance;

/// <summary>Prints results for a reader at a terminal.</summary>
internal static class TerminalReport
{
    public static void PrintFailure(string heading, Outcome outcome) =>
        Console.WriteLine($"{heading}\n  {Display.Lines($"{outcome.Case.Question}\n{outcome.Detail}", "\n  ")}");

    public static void PrintFiles(IReadOnlyList<FileResult> files)
    {
        int width = files.Max(file => file.Name.Length);
        bool lacks = files.Any(file => file[Verdict.Unsupported] > 0);
        Console.WriteLine($"{"file".PadRight(width)}  passed  failed skipped{(lacks ? " unsupported" : "")}");
        foreach (FileResult file in files)
        {
            string share = file[Verdict.Known] > 0 ? $" ({100.0 * file[Verdict.Known] / file.Count:0.00}%)" : "";
            Console.WriteLine(
                $"{file.Name.PadRight(width)} {file[Verdict.Passed],7} {file.Failed,7} {file[Verdict.Known],7}"
                + $"{(lacks ? $" {file[Verdict.Unsupported],11}" : "")}{share}");
        }

        Console.WriteLine();
    }

    /// <summary>Each feature's smallest failure, then a table with a column for each engine, then the totals.</summary>
    public static void PrintFeatures(IReadOnlyList<Scorecard> cards, Func<Scorecard, string> totals)
    {
        string[] features = [.. Scorecard.FeaturesOf(cards)];
        foreach (Scorecard card in cards.Where(card => card[Verdict.Failed] > 0))
        {
            Console.WriteLine($"{card.Engine}: the smallest failing case of each feature\n");
            foreach (string feature in features)
            {
                if (card.SmallestFailures(feature) is [var smallest, ..])
                {
                    Console.WriteLine($"{feature} ({card[feature, Verdict.Failed]} failed), {smallest.Case.Hash}");
                    Console.WriteLine($"  {Display.Question(smallest.Case)}\n  {Display.Lines(smallest.Detail, "\n  ")}\n");
                }
            }
        }

        PrintTable(
        [
            ["passed, of those judged", .. cards.Select(card => card.Engine)],
            .. features.Select(string[] (feature) =>
                [feature, .. cards.Select(card => Share(card[feature, Verdict.Passed], card[feature, Verdict.Failed]))]),
            ["all", .. cards.Select(card => Share(card[Verdict.Passed], card[Verdict.Failed]))],
        ]);
        foreach (Scorecard card in cards)
        {
            foreach (string line in card.Exclusions().Append(totals(card)))
            {
                Console.WriteLine(cards.Count > 1 ? $"{card.Engine}: {line}" : line);
            }
        }
    }

    private static string Share(int passed, int failed) => passed + failed == 0 ? "-" : $"{passed} / {passed + failed}";

    /// <summary>The table is also Markdown, to be pasted into a page or a bug report.</summary>
    private static void PrintTable(string[][] rows)
    {
        int[] widths = [.. rows[0].Select((_, column) => rows.Max(row => row[column].Length))];
        string[] rule = [.. widths.Select((width, column) => new string('-', width - 1) + (column == 0 ? '-' : ':'))];
        foreach (string[] row in (string[][])[rows[0], rule, .. rows[1..]])
        {
            IEnumerable<string> cells = row.Select((cell, column) => column == 0 ? cell.PadRight(widths[0]) : cell.PadLeft(widths[column]));
            Console.WriteLine($"| {string.Join(" | ", cells)} |");
        }

        Console.WriteLine();
    }
}
