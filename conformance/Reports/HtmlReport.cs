using System.Xml.Linq;

namespace RubyRegex.Conformance;

/// <summary>Writes one page with no scripts and nothing to fetch, which sets engines side by side.</summary>
/// <remarks>The body is built as a tree, so whatever comes from a case or an engine can only be text.</remarks>
internal static class HtmlReport
{
    private const string Head = """
        <!DOCTYPE html>
        <html lang="en">
        <head>
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
        <title>Conformance with Ruby's regexps</title>
        <style>
        :root { color-scheme: light dark; --good: #2da44e; --bad: #e5534b; --rule: #8884; --tint: #8881 }
        body { font: 15px/1.45 system-ui, sans-serif; max-width: 76rem; margin: 2rem auto; padding: 0 1rem }
        h2 { margin: 2.2rem 0 .6rem; border-bottom: 1px solid var(--rule) }
        h3 { font-size: 1em; margin: .4rem 0 }
        small, .muted { opacity: .7; font-weight: normal }
        .scroll { overflow-x: auto }
        table { border-collapse: collapse; width: 100% }
        th, td { padding: .3rem .7rem; border-bottom: 1px solid var(--rule); text-align: left; white-space: nowrap }
        td { font-variant-numeric: tabular-nums }
        tbody tr:first-child { font-weight: bold; background: var(--tint) }
        tbody th { font-weight: inherit }
        .bar { display: inline-block; width: 4rem; height: .6rem; margin-right: .6rem; border-radius: .3rem;
          background: linear-gradient(to right, var(--good) var(--share), var(--bad) 0) }
        .columns { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(20rem, 100%), 1fr)); gap: 1rem }
        pre { margin: 0 0 .5rem; padding: .5rem .7rem; background: var(--tint); border-left: 3px solid var(--bad); font-size: 13px;
          white-space: pre-wrap; overflow-wrap: anywhere; unicode-bidi: bidi-override }
        mark { background: #e3b34155; color: inherit; border-inline: 2px solid #e3b341 }
        summary { cursor: pointer; margin-bottom: .4rem }
        </style>
        </head>
        """;

    /// <param name="path">Where to write.</param>
    /// <param name="source">Which cases these are, in a sentence.</param>
    /// <param name="cards">The engines' results.</param>
    public static void Write(string path, string source, IReadOnlyList<Scorecard> cards)
    {
        string[] features = [.. Scorecard.FeaturesOf(cards)];
        string[] failing = [.. features.Where(feature => cards.Any(card => card[feature, Verdict.Failed] > 0))];
        Scorecard[] excluding = [.. cards.Where(card => card.Exclusions().Any())];
        XElement body = Tag(
            "body",
            Tag("h1", "Conformance with Ruby's regexps"),
            Tag("p", Display.Line(source), " A cell gives the cases passed, of those judged. A case counts under its rarest feature."),
            Tag("div", Class("scroll"), Table(cards, features, failing)),
            failing.Select((feature, index) => Section(feature, $"f{index}", [
                .. cards.Where(card => card[feature, Verdict.Failed] > 0).Select(card => Failures(card, feature))])),
            excluding is [] ? null : Section("Not judged", "excluded", [.. excluding.Select(Exclusions)]));
        File.WriteAllText(path, $"{Head}\n{body.ToString(SaveOptions.DisableFormatting)}\n</html>\n");
    }

    private static XElement Table(IReadOnlyList<Scorecard> cards, string[] features, string[] failing) => Tag(
        "table",
        Tag("thead", Tag("tr", Tag("th", "feature"), cards.Select(card => Tag("th", card.Engine)))),
        Tag(
            "tbody",
            Tag("tr", Tag("th", "all"), cards.Select(card => Cell(verdict => card[verdict]))),
            features.Select(feature => Tag(
                "tr",
                Tag("th", failing.IndexOf(feature) is >= 0 and var at ? Tag("a", new XAttribute("href", $"#f{at}"), feature) : feature),
                cards.Select(card => Cell(verdict => card[feature, verdict]))))));

    private static XElement Cell(Func<Verdict, int> count)
    {
        int passed = count(Verdict.Passed), judged = passed + count(Verdict.Failed);
        int others = count(Verdict.Unsupported) + count(Verdict.Known) + count(Verdict.Presumed);

        // One failure in a thousand must still show.
        XElement Bar() =>
            Tag("span", Class("bar"), new XAttribute("style", $"--share:{(passed == judged ? 100 : 95L * passed / judged)}%"));
        return Tag(
            "td",
            judged == 0 ? null : (object[])[Bar(), $"{passed} / {judged} "],
            others == 0 ? null : Tag("small", $"{others} not judged"));
    }

    private static XElement Section(string title, string id, XElement[] columns) =>
        Tag("section", new XAttribute("id", id), Tag("h2", title), Tag("div", Class("columns"), columns));

    private static XElement Failures(Scorecard card, string feature)
    {
        XElement[] examples = [.. card.SmallestFailures(feature).Select(outcome => Tag(
            "pre", Tag("b", Display.Question(outcome.Case)), Difference(outcome), "\n", Tag("small", outcome.Case.Hash)))];
        return Tag(
            "div",
            Tag("h3", card.Engine, Tag("span", Class("muted"), $" fails {card[feature, Verdict.Failed]}")),
            examples[0],
            examples is [_] ? null : Tag("details", Tag("summary", $"the next {examples.Length - 1}"), examples[1..]));
    }

    private static object Difference(Outcome outcome) =>
        (outcome.Reply is { IsAnswer: true } reply ? MarkedSubject.Difference(outcome.Case, reply.Answer) : null)
        ?? (object)$"\n{Display.Lines(outcome.Detail)}";

    private static XElement Exclusions(Scorecard card) =>
        Tag("div", Tag("h3", card.Engine), Tag("ul", card.Exclusions().Select(line => Tag("li", line))));

    private static XAttribute Class(string name) => new("class", name);

    // The empty text keeps an element from being written as <span/>, which HTML takes for an opening tag.
    private static XElement Tag(string name, params object?[] content) => new(name, content, "");
}
