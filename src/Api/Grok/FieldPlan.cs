using System.Runtime.CompilerServices;
using RubyRegex.Syntax;

namespace RubyRegex.Api;

/// <summary>The field and the type that each group of a regexp stands for.</summary>
/// <remarks>
/// A type is written into the composed source, as a comment that opens its group. So it belongs to that group and not to the
/// name, and it stays with a regexp that is saved or put into a set.
/// </remarks>
internal sealed class FieldPlan
{
    private const string Integer = "int";
    private const string Float = "float";

    private static readonly ConditionalWeakTable<ParsedPattern, FieldPlan> Plans = new();

    private readonly List<(int Group, string Field, string? Type)> _groups = [];

    private FieldPlan(ParsedPattern pattern)
    {
        var spellings = new Dictionary<string, string>(StringComparer.Ordinal);
        CaptureGroupNode[] groups = pattern.Tree.Groups;
        for (int index = 0; index < groups.Length; index++)
        {
            if (groups[index].Name is not { } name)
            {
                continue;
            }

            ReadOnlySpan<char> written = pattern.Source.Text is { } source ? source.AsSpan(groups[index].Span.Start) : [];
            string? type = written.StartsWith(Opening(name, Integer).AsSpan()) ? Integer
                : written.StartsWith(Opening(name, Float).AsSpan()) ? Float
                : null;

            // Logstash reads (?<INT:status:int>…) as it does the reference.
            if (name.Split(':') is [_, { Length: > 0 } named, ..] parts)
            {
                (name, type) = (named, parts.ElementAtOrDefault(2));
            }

            // To Logstash, [a] and a are one field.
            string bare = name is ['[', .., ']'] && name.IndexOf(']') == name.Length - 1 ? name.Substring(1, name.Length - 2) : name;
            if (!spellings.TryGetValue(bare, out string? field))
            {
                spellings[bare] = field = PatternReference.NeedsBrackets(bare) ? bare : name;
            }

            _groups.Add((index + 1, field, type));
        }
    }

    /// <summary>The text that opens a field's group.</summary>
    public static string Opening(string group, string? type) => type is Integer or Float ? $"(?<{group}>(?#:{type})" : $"(?<{group}>";

    /// <summary>The type that holds the values of two declarations, or <see langword="null"/> when only text does.</summary>
    public static string? CommonType(string? first, string? second) =>
        first == second ? first : (first, second) is (Integer, Float) or (Float, Integer) ? Float : null;

    public static Dictionary<string, object> FieldsOf<TText>(MatchData<TText> match)
        where TText : class
    {
        var fields = new Dictionary<string, object>(StringComparer.Ordinal);
        TText?[] texts = match.ToArray();
        foreach ((int group, string field, string? type) in Plans.GetValue(match.Regexp.Pattern, static each => new(each))._groups)
        {
            object? value = texts[group] is not { } text ? null : type switch
            {
                Integer => LeadingNumber.Integer(text.ToString()!),
                Float => LeadingNumber.Float(text.ToString()!),
                _ => match.Place(group) is var (start, end) && start < end ? text : null,
            };
            if (value is null)
            {
                continue;
            }

            if (!fields.TryGetValue(field, out object? earlier))
            {
                fields.Add(field, value);
            }
            else if (earlier is List<object> values)
            {
                values.Add(value);
            }
            else
            {
                fields[field] = new List<object> { earlier, value };
            }
        }

        return fields;
    }
}
