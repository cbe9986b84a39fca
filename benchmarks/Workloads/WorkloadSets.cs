using System.Text;
using System.Text.Json;

namespace RubyRegex.Benchmarks;

/// <summary>Loads workloads with their texts.</summary>
internal static class WorkloadSets
{
    /// <summary>The project's own workloads, over <see cref="SampleText"/>.</summary>
    public static List<Workload> BuiltIn() => Load("built-in", OpenBuiltIn(), SampleText.Generate);

    /// <summary>The workloads of a folder that holds <c>workloads.json</c> and <c>haystacks/</c>.</summary>
    public static List<Workload> FromFolder(string folder) => Load(
        folder,
        File.OpenRead(Path.Combine(folder, "workloads.json")),
        name => Encoding.UTF8.GetString(File.ReadAllBytes(Path.Combine(folder, "haystacks", name))));

    /// <summary>Writes the built-in set as such a folder, for other engines and for checking its counts with Ruby.</summary>
    public static void ExportBuiltIn(string folder)
    {
        string haystacks = Directory.CreateDirectory(Path.Combine(folder, "haystacks")).FullName;
        using Stream source = OpenBuiltIn(), target = File.Create(Path.Combine(folder, "workloads.json"));
        source.CopyTo(target);
        foreach (string name in BuiltIn().Select(workload => workload.Haystack).Distinct())
        {
            File.WriteAllText(Path.Combine(haystacks, name), SampleText.Generate(name));
        }
    }

    private static Stream OpenBuiltIn() => typeof(WorkloadSets).Assembly.GetManifestResourceStream("built-in.json")!;

    private static List<Workload> Load(string origin, Stream json, Func<string, string> readHaystack)
    {
        using (json)
        {
            List<Workload> workloads = JsonSerializer.Deserialize(json, WorkloadJson.Default.ListWorkload) ?? [];
            var texts = workloads.Select(workload => workload.Haystack).Distinct().ToDictionary(name => name, readHaystack);
            return workloads.ConvertAll(
                workload => workload with { Origin = origin, Text = FirstLines(texts[workload.Haystack], workload.Lines) });
        }
    }

    private static string FirstLines(string text, int? count)
    {
        int end = count is null ? text.Length : 0;
        for (int line = 0; line < count && end < text.Length; line++)
        {
            end = text.IndexOf('\n', end) is >= 0 and var newline ? newline + 1 : text.Length;
        }

        return text[..end];
    }
}
