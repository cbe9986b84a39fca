using System.Text.Json;

namespace RubyRegex.Benchmarks;

/// <summary>Patterns from one source, each with some short subjects.</summary>
internal sealed record CallSet(string Name, CallSample[] Samples)
{
    public static CallSet[] Read(string path) => JsonSerializer.Deserialize(File.ReadAllText(path), WorkloadJson.Default.CallSetArray)!;

    public static void Write(string path, CallSet[] sets) =>
        File.WriteAllText(path, JsonSerializer.Serialize(sets, WorkloadJson.Default.CallSetArray));
}

/// <summary>A pattern, in a workload whose text is not used, and its subjects.</summary>
internal sealed record CallSample(Workload Workload, string[] Subjects);
