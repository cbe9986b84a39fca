namespace RubyRegex.Conformance;

/// <summary>Prints the counts of a run: by file, by kind of known difference, and in all.</summary>
internal static class Summary
{
    public static void Print(IReadOnlyList<FileResult> files)
    {
        int width = files.Max(file => file.Path.Length);
        Console.WriteLine($"{"file".PadRight(width)}  passed  failed skipped");
        foreach (FileResult file in files)
        {
            string share = file.Skipped > 0 ? $" ({100.0 * file.Skipped / file.Cases.Count:0.00}%)" : "";
            Console.WriteLine($"{file.Path.PadRight(width)} {file.Passed,7} {file.Failed,7} {file.Skipped,7}{share}");
        }

        IEnumerable<string> kinds = files.SelectMany(file => file.Cases).Select(result => result.Kind).OfType<string>();
        foreach ((string kind, int count) in kinds.CountBy(kind => kind))
        {
            Console.WriteLine($"known difference: {kind}: {count}");
        }

        Console.WriteLine(
            $"{files.Sum(file => file.Passed)} passed, {files.Sum(file => file.Failed)} failed, {files.Sum(file => file.Skipped)} skipped");
    }
}
