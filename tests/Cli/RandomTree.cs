using System.Text;
using RubyRegex.Tests.Proof;

namespace RubyRegex.Tests.Cli;

/// <summary>A tree of files, a <c>replace -W</c> on it, and what each file should then hold, worked out without the tool's code.</summary>
internal sealed record RandomTree(
    RandomTree.Entry[] Files, string[] Globs, string[] Roots, string Pattern, string Template, bool IsAcrossLines)
{
    private static readonly string[] Folders = ["src", "vendor", "a b", ".git", "é", "-n", "true"];
    private static readonly string[] Names = ["a.rb", "b.md", "語.rb", ".env", "x y.rb", "new\nline.md", "[1].rb", "-W", "false", "*.rb"];
    private static readonly string[] Words = ["true", "false", "a,b", "é", "12", " ", "語", @"\", ""];
    private static readonly string[] GlobParts = ["*", "**", "*.rb", "?.*", "src", "vendor", "é", "a*"];

    private static readonly (string Pattern, string Template)[] Edits =
    [
        ("true", "false"), (@"(\w),(\w)", @"\2,\1"), ("^", "> "), (@"\s*$", ";"), (",", ",\n"), (@"\W+", @"<\0>"), ("é|語", @"\`"),
        (@"(?<n>\d+)(?!\d)", @"\k<n>\k<n>"), (@"\A.|e\z", ""), (@"e\n?", "E"),
    ];

    private static readonly Encoding[] Encodings =
        [new UTF8Encoding(false), new UTF8Encoding(false), Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode, Encoding.UTF32];

    public string[] Arguments =>
        ["replace", .. Globs.SelectMany(glob => new[] { "-g", glob }), IsAcrossLines ? "-UW" : "-W", Pattern, Template, .. Roots];

    /// <summary>
    /// Each tree has <c>top</c>, which holds links to everything beside it, and <c>outside</c>, which only links lead to.
    /// </summary>
    public static RandomTree Generate(Random random, int repeats)
    {
        Entry[] files =
        [
            .. Enumerable.Range(0, random.Next(4, 16)).Select(index => new Entry(
                string.Join('/', [index == 0 ? "outside" : "top", .. Some(random, 0, 2, () => random.Pick(Folders)), random.Pick(Names)]),
                string.Concat(Enumerable.Repeat(NewText(random), repeats)),
                random.Pick(Encodings),
                random.Pick("\n", "\n", "\r\n", "\r"))).DistinctBy(file => file.Path),
        ];
        string[] globs =
            Some(random, 0, 3, () => random.Pick("", "!", "!") + string.Join('/', Some(random, 1, 2, () => random.Pick(GlobParts))));
        string[] roots = ["top", .. Some(random, 0, 2, () => random.Pick("top/link-0", "./top/", $"hop/../../{random.Pick(files).Path}"))];
        (string pattern, string template) = random.Pick(Edits);
        return new(files, globs, roots, pattern, template, IsAcrossLines: random.Next(3) == 0);
    }

    public IEnumerable<RandomTree> Shrink() => Globs.Select(glob => this with { Globs = [.. Globs.Except([glob])] })
        .Concat(Roots.Skip(1).Select(root => this with { Roots = [.. Roots.Except([root])] }));

    public void Build(Sandbox sandbox)
    {
        foreach ((int index, Entry file) in Files.Index())
        {
            sandbox.Write(file.Path, file.Save(file.Text));
            Directory.CreateDirectory(sandbox.PathOf("top/inner"));
            File.CreateSymbolicLink(sandbox.PathOf($"top/link-{index}"), $"../{file.Path}");
        }

        Directory.CreateSymbolicLink(sandbox.PathOf("top/to-outside"), "../outside");
        Directory.CreateSymbolicLink(sandbox.PathOf("hop"), "top/inner");
    }

    public byte[] Expected(Entry file)
    {
        var regexp = new Regexp(Pattern);
        bool isNamed = Roots.Contains($"hop/../../{file.Path}") || (file == Files[0] && Roots.Contains("top/link-0"));
        return file.Save(!isNamed && !IsWalkedTo(file.Path.Split('/')) ? file.Text
            : IsAcrossLines ? regexp.Gsub(file.Text, Template)
            : string.Join('\n', file.Text.Split('\n').Select(
                (line, index) => line == "" && index == file.Text.Count('\n') ? line : regexp.Gsub(line, Template))));
    }

    public override string ToString() => $"rbre {string.Join(' ', Arguments.Select(word => $"'{word}'"))}";

    // The first line is ended, so that the file shows which line end it uses.
    private static string NewText(Random random) =>
        string.Join('\n', Some(random, 2, 5, () => string.Concat(Some(random, 0, 4, () => random.Pick(Words)))));

    private static T[] Some<T>(Random random, int least, int most, Func<T> make) =>
        [.. Enumerable.Range(0, random.Next(least, most + 1)).Select(_ => make())];

    private static bool Fits(ReadOnlySpan<string> glob, ReadOnlySpan<string> path) => glob switch
    {
        [] => path.IsEmpty,
        ["**"] => !path.IsEmpty,
        ["**", ..] => Fits(glob[1..], path) || (!path.IsEmpty && Fits(glob, path[1..])),
        _ => !path.IsEmpty && System.IO.Enumeration.FileSystemName.MatchesSimpleExpression(glob[0], path[0], ignoreCase: false)
            && Fits(glob[1..], path[1..]),
    };

    private static bool Fits(string glob, string[] path) => glob.TrimStart('!').Split('/') is var pieces
        && Fits(pieces, pieces.Length == 1 ? path.AsSpan(^1) : path);

    private bool IsWalkedTo(string[] parts) => parts[0] == "top" && Enumerable.Range(2, parts.Length - 1).All(length =>
    {
        string[] path = parts[..length];
        string[] fitting = [.. Globs.Where(glob => Fits(glob, path) || Fits(glob, path[1..]))];
        bool isIncluded = length < parts.Length || Globs.All(glob => glob[0] == '!') || fitting is not [];
        return !path[^1].StartsWith('.') && isIncluded && fitting.All(glob => glob[0] != '!');
    });

    /// <summary>A file, whose <paramref name="Text"/> has a line feed for each line end.</summary>
    internal sealed record Entry(string Path, string Text, Encoding Encoding, string LineEnd)
    {
        public byte[] Save(string text) => [.. Encoding.Preamble, .. Encoding.GetBytes(text.Replace("\n", LineEnd))];
    }
}
