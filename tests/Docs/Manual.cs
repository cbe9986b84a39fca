using System.Reflection;

namespace RubyRegex.Tests.Docs;

/// <summary>The Markdown pages of the checkout that these tests were built from.</summary>
internal static class Manual
{
    private static readonly Regexp Fence = new(@"^```(?<language>\w*)\n(?<code>.*?)^```$", RegexpOptions.Multiline);
    private static readonly Regexp LinkOrCode = new(@"(?<ticks>`+).*?\k<ticks>|\]\((?<target>[^)\s]+)\)");
    private static readonly Regexp Heading = new(@"^#+ (.*)");
    private static readonly Regexp Punctuation = new(@"[^[:word:] -]");

    public static string Root { get; } =
        typeof(Manual).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>().Single(entry => entry.Key == "RepositoryRoot").Value!;

    /// <summary>The pages' paths from the root.</summary>
    public static IEnumerable<string> Pages =>
        from folder in new[] { "", "docs", "samples" }
        from path in Directory.EnumerateFiles(Path.Combine(Root, folder), "*.md").Order(StringComparer.Ordinal)
        select Path.GetRelativePath(Root, path);

    /// <summary>Each block of C# on a page, with the number of its first line.</summary>
    public static IEnumerable<(int Line, string Code)> Examples(string page) =>
        from block in Fence.Matches(Read(page))
        where block["language"] == "csharp"
        select (block.PreMatch.Count('\n') + 2, block["code"]!);

    public static IEnumerable<string> Links(string page) => LinkOrCode.Matches(Prose(page)).Select(link => link["target"]).OfType<string>();

    /// <summary>What can follow a <c>#</c> in a link to the page.</summary>
    public static IEnumerable<string> Anchors(string page) =>
        Heading.Matches(Prose(page)).Select(heading => Punctuation.Gsub(heading[1]!, "").Replace(' ', '-').ToLowerInvariant());

    private static string Prose(string page) => Fence.Gsub(Read(page), "");

    public static string Read(string page) => File.ReadAllText(Path.Combine(Root, page)).ReplaceLineEndings("\n");
}
