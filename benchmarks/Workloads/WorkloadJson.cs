using System.Text.Json;
using System.Text.Json.Serialization;

namespace RubyRegex.Benchmarks;

/// <summary>Generated readers and writers, which Native AOT needs.</summary>
[JsonSourceGenerationOptions(JsonSerializerDefaults.Web, RespectRequiredConstructorParameters = true, Converters = [typeof(ModelNames)])]
[JsonSerializable(typeof(List<Workload>))]
[JsonSerializable(typeof(CallSet[]))]
internal sealed partial class WorkloadJson : JsonSerializerContext
{
    private sealed class ModelNames() : JsonStringEnumConverter<Model>(JsonNamingPolicy.KebabCaseLower);
}
