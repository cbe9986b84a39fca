namespace RubyRegex.Benchmarks;

/// <summary>A table in Markdown, padded so that it also reads well on a terminal.</summary>
internal sealed class Table(params IEnumerable<string> headings)
{
    private readonly List<string[]> _rows = [[.. headings]];

    /// <summary>A duration with three significant digits.</summary>
    public static string Time(double seconds) => seconds switch
    {
        < 1e-6 => $"{seconds * 1e9:G3} ns",
        < 0.9995e-3 => $"{seconds * 1e6:G3} µs",
        < 0.9995 => $"{seconds * 1e3:G3} ms",
        double.PositiveInfinity => "-",
        _ => $"{seconds:G3} s",
    };

    public static string Time(Trial trial) => trial.Problem is null ? Time(trial.Best) : trial.IsUnsupported ? "n/a" : "WRONG";

    public void Add(params IEnumerable<string> cells) =>
        _rows.Add([.. cells.Select(cell => cell.Replace("|", @"\|", StringComparison.Ordinal))]);

    public void Print()
    {
        int[] widths = [.. _rows[0].Select((_, column) => _rows.Max(row => row[column].Length))];
        _rows.Insert(1, [.. widths.Select((width, column) => column == 0 ? new string('-', width) : ":".PadLeft(width, '-'))]);
        foreach (string[] row in _rows)
        {
            var cells = row.Select((cell, column) => column == 0 ? cell.PadRight(widths[column]) : cell.PadLeft(widths[column]));
            Console.WriteLine($"| {string.Join(" | ", cells)} |");
        }

        Console.WriteLine();
    }
}
