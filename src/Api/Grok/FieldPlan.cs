using System.Runtime.CompilerServices;
using System.Text;
using RubyRegex.Syntax;
using static RubyRegex.Api.FieldType;

namespace RubyRegex.Api;

/// <summary>The field and the type that each group of a regexp stands for.</summary>
/// <remarks>
/// A type is written into the composed source, as a comment that opens its group. So it belongs to that group and not to the
/// name, and it stays with a regexp that is saved or put into a set.
/// </remarks>
internal sealed class FieldPlan
{
    private static readonly ConditionalWeakTable<ParsedPattern, FieldPlan> Plans = new();

    private readonly List<(int Group, string Field, string? Type)> _groups = [];

    private FieldPlan(ParsedPattern pattern)
    {
        var spellings = new Dictionary<string, string>(FieldNames.Comparer);
        CaptureGroupNode[] groups = pattern.Tree.Groups;
        for (int index = 0; index < groups.Length; index++)
        {
            if (groups[index].Name is not { } name)
            {
                continue;
            }

            int start = groups[index].Span.Start;
            string? type = Has(pattern.Source, start, Opening(name, Integer)) ? Integer
                : Has(pattern.Source, start, Opening(name, Float)) ? Float
                : null;

            // Logstash reads (?<INT:status:int>…) as it does the reference.
            if (name.Split(':') is [_, { Length: > 0 } named, ..] parts)
            {
                (name, type) = (named, parts.ElementAtOrDefault(2));
            }

            if (!spellings.TryGetValue(name, out string? field))
            {
                spellings[name] = field = FieldNames.Of(name);
            }

            _groups.Add((index + 1, field, type));
        }
    }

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

    private static bool Has(PatternSource source, int start, string text) => source.Text is { } chars
        ? chars.AsSpan(start).StartsWith(text.AsSpan())
        : source.Bytes.Span.Slice(start).StartsWith(Encoding.UTF8.GetBytes(text));
}
