using System.Xml.Linq;

namespace RubyRegex.Benchmarks;

/// <summary>Draws a bar for each workload, sorted, on a scale where being twice as slow looks as large as being twice as fast.</summary>
internal static class Chart
{
    private const int Left = 44, PlotWidth = 660, PanelHeight = 190, TitleHeight = 26, PixelsPerDoubling = 24;

    // Bars stop at eight times, either way.
    private const int MostDoublings = 3;

    private static readonly XNamespace Svg = "http://www.w3.org/2000/svg";

    public static void Write(string path, IReadOnlyList<(string Title, Timing[] Timings)> panels, double loss)
    {
        (int width, int height) = (Left + PlotWidth + 12, (panels.Count * PanelHeight) + 8);
        XElement root =
            Element("svg", ("viewBox", $"0 0 {width} {height}"), ("width", width), ("font-family", "sans-serif"), ("font-size", 12));
        root.Add(Element("rect", ("width", width), ("height", height), ("fill", "white")));
        root.Add(panels.SelectMany((panel, index) => Panel(panel.Title, panel.Timings, index * PanelHeight, loss)));
        File.WriteAllText(path, $"{root}\n");
    }

    private static IEnumerable<XElement> Panel(string title, Timing[] timings, int top, double loss)
    {
        int middle = top + TitleHeight + 8 + (MostDoublings * PixelsPerDoubling);
        int losses = timings.Count(timing => timing.Speedup < loss);
        yield return Text($"{title}: times as fast on {timings.Length} workloads, {losses} lost", Left, top + 18, "start");
        for (int doublings = -MostDoublings; doublings <= MostDoublings; doublings++)
        {
            int y = middle - (doublings * PixelsPerDoubling);
            string label = doublings < 0 ? $"1/{1 << -doublings}" : $"{(doublings == MostDoublings ? "≥" : "")}{1 << doublings}";
            yield return Text(label, Left - 6, y + 4, "end");
            yield return Element("path", ("d", $"M{Left} {y}h{PlotWidth}"), ("stroke", doublings == 0 ? "#555" : "#ddd"));
        }

        double step = (double)PlotWidth / timings.Length;
        foreach ((int index, Timing timing) in timings.OrderBy(timing => timing.Speedup).Index())
        {
            double size = Math.Clamp(Math.Log2(timing.Speedup), -MostDoublings, MostDoublings) * PixelsPerDoubling;
            XElement bar = Element(
                "rect", ("x", $"{Left + (index * step):0.#}"), ("y", $"{middle - Math.Max(size, 0):0.#}"), ("width", $"{step * 0.8:0.#}"),
                ("height", $"{Math.Max(Math.Abs(size), 1):0.#}"), ("fill", timing.Speedup < 1 ? "#d55e00" : "#0072b2"));
            bar.Add(new XElement(Svg + "title", $"{timing.Name}: {timing.Speedup:0.00}"));
            yield return bar;
        }
    }

    private static XElement Text(string text, int x, int y, string anchor)
    {
        XElement element = Element("text", ("x", x), ("y", y), ("text-anchor", anchor));
        element.Add(text);
        return element;
    }

    private static XElement Element(string name, params (string Name, object Value)[] attributes) =>
        new(Svg + name, attributes.Select(attribute => new XAttribute(attribute.Name, attribute.Value)));
}
