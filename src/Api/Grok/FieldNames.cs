namespace RubyRegex.Api;

/// <summary>To Logstash, <c>[a]</c> and <c>a</c> are one field.</summary>
internal sealed class FieldNames : IEqualityComparer<string>
{
    public static FieldNames Comparer { get; } = new();

    /// <summary>The field that a group stands for. A name has no brackets that only Ruby's rule for groups has called for.</summary>
    public static string Of(string group) => PatternReference.NeedsBrackets(Bare(group)) ? Bare(group) : group;

    public bool Equals(string? x, string? y) => Bare(x ?? "") == Bare(y ?? "");

    public int GetHashCode(string obj) => StringComparer.Ordinal.GetHashCode(Bare(obj));

    private static string Bare(string name) =>
        name is ['[', .., ']'] && name.IndexOf(']') == name.Length - 1 ? name.Substring(1, name.Length - 2) : name;
}
