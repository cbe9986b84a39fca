namespace RubyRegex.Conformance;

/// <summary>The cases on which Ruby or Oniguruma contradicts itself, and this engine gives the other answer.</summary>
/// <remarks>A list is a text file: <c>[kind]</c> on a line, then the hashes of that kind's cases. <c>#</c> starts a comment.</remarks>
internal sealed class KnownDifferences
{
    private readonly Dictionary<string, string> _kinds = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>Where the build puts the project's lists.</summary>
    public static string DefaultFolder => Path.Combine(AppContext.BaseDirectory, "known-differences");

    /// <summary>Reads every <c>.txt</c> file in a folder.</summary>
    public static KnownDifferences Load(string folder)
    {
        var known = new KnownDifferences();
        foreach (string path in Directory.EnumerateFiles(folder, "*.txt"))
        {
            known.Add(path);
        }

        return known;
    }

    /// <summary>The kind of a failing case, if it is a known difference.</summary>
    public string? KindOf(TestCase testCase, Reply reply) =>
        _kinds.TryGetValue(testCase.Hash, out string? kind) || _kinds.TryGetValue(testCase.HashAsWritten, out kind) ? kind
        : WideText.Explains(testCase, reply) ? WideText.Kind
        : null;

    private void Add(string path)
    {
        char[] spaces = [' ', '\t', ','];
        string? kind = null;
        foreach (string line in File.ReadLines(path).Select(line => line.Split('#')[0].Trim()))
        {
            if (line is ['[', .., ']'])
            {
                kind = line.Trim('[', ']');
                continue;
            }

            foreach (string hash in line.Split(spaces, StringSplitOptions.RemoveEmptyEntries))
            {
                if (hash.Length != TestCase.HashLength || !hash.All(Uri.IsHexDigit))
                {
                    Console.Error.WriteLine($"warning: {path}: '{hash}' is not a hash, which is {TestCase.HashLength} hex digits");
                }

                _kinds[hash] = kind ?? throw new FormatException($"{path}: {hash} stands under no [kind]");
            }
        }
    }
}
