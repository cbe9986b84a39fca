using System.Xml.Linq;

namespace RubyRegex.Conformance;

/// <summary>Writes a run in the JUnit XML that CI systems read: a suite for each file, a test for each line.</summary>
internal static class JUnitReport
{
    public static void Write(string path, IReadOnlyList<FileResult> files) =>
        new XDocument(new XElement("testsuites", Totals("conformance", files), files.Select(Suite))).Save(path);

    private static XAttribute[] Totals(string name, IReadOnlyList<FileResult> files) =>
    [
        new("name", Display.Line(name)),
        new("tests", files.Sum(file => file.Count)),
        new("failures", files.Sum(file => file.Failed)),
        new("skipped", files.Sum(file => file[Verdict.Known] + file[Verdict.Unsupported])),
        new("time", Math.Round(files.Sum(file => file.Duration.TotalSeconds), 3)),
    ];

    private static XElement Suite(FileResult file) => new(
        "testsuite",
        Totals(file.Name, [file]),
        file.Cases.Select(each => (each.Line, Result: Result(each.Outcome)))
            .Concat(file.Invalid.Select(each => (each.Line, Result: (XElement?)Element("failure", each.Problem))))
            .OrderBy(each => each.Line)
            .Select(each => new XElement(
                "testcase",
                new XAttribute("classname", Display.Line(Path.GetFileName(file.Name))),
                new XAttribute("name", $"line {each.Line}"),
                each.Result)));

    private static XElement? Result(Outcome outcome) => outcome.Verdict switch
    {
        Verdict.Passed => null,
        Verdict.Failed => Element("failure", $"case {outcome.Case.Hash}", Display.Lines($"{outcome.Case.Question}\n{outcome.Detail}")),
        Verdict.Unsupported => Element("skipped", $"unsupported: {outcome.Detail}"),
        _ => Element("skipped", $"known difference: {outcome.Detail}"),
    };

    private static XElement Element(string name, string message, string? text = null) =>
        new(name, new XAttribute("message", Display.Line(message)), text);
}
