namespace RubyRegex;

/// <summary>Says how a parameter of a type with <see cref="GeneratedRegexpAttribute"/> is filled from a group.</summary>
/// <example><c>[RegexpGroup(Name = "http.size", Null = "-")] long? Size</c></example>
[AttributeUsage(AttributeTargets.Parameter)]
public sealed class RegexpGroupAttribute : Attribute
{
    /// <summary>The exact name of the group. By default it is found by the name of the parameter.</summary>
    public string? Name { get; set; }

    /// <summary>
    /// For a date, a time or a duration: its format, as for <c>ParseExact</c> in the invariant culture. In a date or a time, extra spaces
    /// are passed over. A date without a year gets the latest year that puts it no more than a week from now.
    /// </summary>
    public string? Format { get; set; }

    /// <summary>
    /// A text that stands for no value, such as <c>-</c>. The parameter then gets its default, or <see langword="null"/>.
    /// </summary>
    public string? Null { get; set; }
}
