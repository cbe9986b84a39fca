using System.CommandLine;

namespace RubyRegex.Cli;

/// <summary>A list of patterns in the place of the one, as grep takes it.</summary>
internal sealed class RuleOptions
{
    private readonly Option<string[]> _patterns = new("--regexp", "-e")
    {
        Description = "Search for this pattern, and take every operand as a file. Repeatable.",
        HelpName = "PATTERN",
    };

    private readonly Option<string[]> _files = new("--file", "-f")
    {
        Description = "The same for each line of this file, or of standard input for -. Repeatable.",
        HelpName = "FILE",
    };

    public RuleOptions(Command command) => Array.ForEach<Option>([_patterns, _files], command.Add);

    public bool AreGiven(CommandLine parsed) => parsed.Options.Any(given => given.Option == _patterns || given.Option == _files);

    /// <summary>Each pattern in the order of the command line, with a name for it in messages.</summary>
    public IEnumerable<(byte[] Source, string Name)> Read(CommandLine parsed)
    {
        int typed = 0;
        foreach ((Option option, object value) in parsed.Options)
        {
            IEnumerable<(byte[], string)> rules = option == _files ? LinesOf((string)value)
                : option == _patterns ? [(RawArguments.Bytes((string)value), $"pattern {++typed} of -e")]
                : [];
            foreach ((byte[], string) rule in rules)
            {
                yield return rule;
            }
        }
    }

    private static List<(byte[] Source, string Name)> LinesOf(string path)
    {
        ReadOnlySpan<byte> text = Contents(path);
        text = text.StartsWith("\uFEFF"u8) ? text["\uFEFF"u8.Length..] : text;
        List<(byte[], string)> lines = [];
        foreach (Range line in text.Split((byte)'\n'))
        {
            if (line.Start.Value < text.Length)
            {
                lines.Add(((text[line] is [.. var content, (byte)'\r'] ? content : text[line]).ToArray(), $"{path}:{lines.Count + 1}"));
            }
        }

        return lines;
    }

    private static byte[] Contents(string path)
    {
        try
        {
            using Stream file = path == Source.StandardInput ? Console.OpenStandardInput() : File.OpenRead(path);
            using var contents = new MemoryStream();
            file.CopyTo(contents);
            return contents.ToArray();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new UsageException($"{path}: {(Directory.Exists(path) ? "it is a folder" : Messages.Describe(error))}");
        }
    }
}
