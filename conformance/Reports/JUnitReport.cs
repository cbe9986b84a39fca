using System.Xml.Linq;

namespace RubyRegex.Conformance;

/// <summary>Writes a run in the JUnit XML that CI systems read: a suite for each file, a test for each line.</summary>
internal static class JUnitReport
{
    public static void Write(string path, IReadOnlyList<FileResult> files)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!);
        new XDocument(new XElement("testsuites", Totals("conformance", files), files.Select(Suite))).Save(path);
    }

    private static XAttribute[] Totals(string name, IReadOnlyList<FileResult> files) =>
    [
        new("name", name),
        new("tests", files.Sum(file => file.Cases.Count)),
        new("failures", files.Sum(file => file.Failed)),
        new("skipped", files.Sum(file => file.Skipped)),
        new("time", Math.Round(files.Sum(file => file.Duration.TotalSeconds), 3)),
    ];

    private static XElement Suite(FileResult file) => new(
        "testsuite",
        Totals(file.Path, [file]),
        file.Cases.Select(result => new XElement(
            "testcase",
            new XAttribute("classname", Path.GetFileName(file.Path)),
            new XAttribute("name", $"line {result.Line}"),
            Verdict(result))));

    private static XElement? Verdict(CaseResult result) => result switch
    {
        { Kind: { } kind } => new XElement("skipped", new XAttribute("message", $"known difference: {kind}")),
        { Failure: { } failure } => new XElement("failure", new XAttribute("message", $"case {result.Hash}"), WithoutControls(failure)),
        _ => null,
    };

    // XML has no way to write most control characters, and an exception's message can quote a pattern that has them.
    private static string WithoutControls(string text) =>
        string.Concat(text.EnumerateRunes()
            .Select(rune => rune.Value is (< ' ' and not '\n') or 0xFFFE or 0xFFFF ? "\uFFFD" : rune.ToString()));
}
