namespace RubyRegex.Api;

/// <summary>The types that a field can declare.</summary>
internal static class FieldType
{
    public const string Integer = "int";
    public const string Float = "float";

    /// <summary>The text that opens a field's group.</summary>
    public static string Opening(string group, string? type) => type is Integer or Float ? $"(?<{group}>(?#:{type})" : $"(?<{group}>";

    /// <summary>The type that holds the values of two declarations, or <see langword="null"/> when only text does.</summary>
    public static string? Common(string? first, string? second) =>
        first == second ? first : (first, second) is (Integer, Float) or (Float, Integer) ? Float : null;
}
