using System.IO.Compression;

namespace RubyRegex.Conformance;

/// <summary>Finds, reads and writes files of JSON Lines, plain or gzipped.</summary>
internal static class CaseFile
{
    private static readonly string[] Extensions = [".jsonl", ".jsonl.gz"];

    /// <summary>Where the build puts the project's own cases.</summary>
    public static string BuiltInFolder => Path.Combine(AppContext.BaseDirectory, "cases");

    /// <summary>The given files, and the case files at any depth in the given folders.</summary>
    /// <exception cref="FileNotFoundException">A path does not exist, or a folder has no case file.</exception>
    public static List<string> Find(IEnumerable<string> paths) => [.. paths.SelectMany(Find)];

    /// <summary>Every line, as it stands.</summary>
    /// <exception cref="InvalidDataException">The file cannot be decoded, or has nothing but blank lines and comments.</exception>
    public static List<CaseLine> ReadLines(string path)
    {
        using var reader = new StringReader(CaseText.Read(path));
        List<CaseLine> lines = [];
        while (reader.ReadLine() is { } line)
        {
            lines.Add(new CaseLine(path, lines.Count + 1, line));
        }

        string[] start = [.. lines.Where(line => line.IsCase).Take(1).Select(line => line.Text.Trim())];
        return start switch
        {
            [] => throw new InvalidDataException($"{path}: the file is empty: it holds no cases"),
            ["{" or ['[', ..]] => throw new InvalidDataException(
                $"{path}: this is not JSON Lines, with one whole case on each line. Convert it: jq -c 'arrays[], objects'"),
            _ => lines,
        };
    }

    /// <exception cref="FormatException">A line is not a case; the message says which, and why.</exception>
    public static List<TestCase> Read(string path) => [.. ReadLines(path).Where(line => line.IsCase).Select(line => line.Parse())];

    /// <summary>Writes UTF-8, gzipped if the name or the caller says so.</summary>
    public static void Write(string path, IEnumerable<string> lines, bool compresses = false)
    {
        // The file may be the one that was read, so it is opened only when all that goes into it is ready.
        using var content = new MemoryStream();
        compresses |= path.EndsWith(".gz", StringComparison.OrdinalIgnoreCase);
        using (var writer = new StreamWriter(compresses ? new GZipStream(content, CompressionMode.Compress) : content) { NewLine = "\n" })
        {
            foreach (string line in lines)
            {
                writer.WriteLine(line);
            }
        }

        File.WriteAllBytes(path, content.ToArray());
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

    // macOS leaves a file of attributes named ._NAME beside each one that it archives.
    private static bool IsCaseFile(string path) =>
        Extensions.Any(extension => path.EndsWith(extension, StringComparison.OrdinalIgnoreCase))
        && Path.GetFileName(path) is not ['.', '_', ..];
}

/// <summary>A line of a case file, with its place.</summary>
internal sealed record CaseLine(string Path, int Number, string Text)
{
    /// <summary>False for a blank line, a comment, and the fence of cases pasted from Markdown.</summary>
    public bool IsCase => Text.TrimStart() is not ([] or ['#', ..] or ['/', '/', ..] or ['`', '`', '`', ..]);

    public string Place => $"{Path}:{Number}";

    /// <exception cref="FormatException">The line is not a case; the message says where, and why.</exception>
    public TestCase Parse()
    {
        try
        {
            return TestCase.Parse(Text);
        }
        catch (FormatException error)
        {
            throw new FormatException($"{Place}: not a case: {error.Message}", error);
        }
    }
}
