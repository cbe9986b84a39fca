using System.IO.Compression;
using System.Text;

namespace RubyRegex.Conformance;

/// <summary>Finds, reads and writes files of JSON Lines, plain or gzipped.</summary>
internal static class CaseFile
{
    /// <summary>The given files, and the case files at any depth in the given folders.</summary>
    /// <exception cref="FileNotFoundException">A path does not exist, or a folder has no case file.</exception>
    public static List<string> Find(IEnumerable<string> paths) => [.. paths.SelectMany(Find)];

    /// <summary>The lines that are not blank, with their numbers.</summary>
    public static List<(int Number, string Text)> ReadLines(string path)
    {
        using Stream file = File.OpenRead(path);
        using var reader = new StreamReader(IsCompressed(path) ? new GZipStream(file, CompressionMode.Decompress) : file, Encoding.UTF8);
        List<(int, string)> lines = [];
        for (int number = 1; reader.ReadLine() is { } line; number++)
        {
            if (!string.IsNullOrWhiteSpace(line))
            {
                lines.Add((number, line));
            }
        }

        return lines;
    }

    /// <exception cref="FormatException">A line is not a JSON object; the message says which.</exception>
    public static List<TestCase> Read(string path) => ReadLines(path).ConvertAll(line =>
    {
        try
        {
            return TestCase.Parse(line.Text);
        }
        catch (FormatException error)
        {
            throw new FormatException($"{path}:{line.Number}: {error.Message}", error);
        }
    });

    public static void Write(string path, IEnumerable<TestCase> cases)
    {
        using Stream file = File.Create(path);
        using var writer = new StreamWriter(IsCompressed(path) ? new GZipStream(file, CompressionMode.Compress) : file) { NewLine = "\n" };
        foreach (TestCase testCase in cases)
        {
            writer.WriteLine(testCase);
        }
    }

    private static string[] Find(string path)
    {
        if (!Directory.Exists(path))
        {
            return File.Exists(path) ? [path] : throw new FileNotFoundException($"{path}: no such file or folder");
        }

        string[] files = [.. Directory.EnumerateFiles(path, "*", SearchOption.AllDirectories).Where(IsCaseFile)];
        Array.Sort(files, StringComparer.Ordinal);
        return files.Length > 0 ? files : throw new FileNotFoundException($"{path}: no .jsonl or .jsonl.gz file in this folder");
    }

    private static bool IsCaseFile(string path) =>
        path.EndsWith(".jsonl", StringComparison.Ordinal) || path.EndsWith(".jsonl.gz", StringComparison.Ordinal);

    private static bool IsCompressed(string path) => path.EndsWith(".gz", StringComparison.Ordinal);
}
