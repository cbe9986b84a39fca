using System.Globalization;
using Microsoft.CodeAnalysis;
using RubyRegex.Syntax;
using SyntaxTree = RubyRegex.Syntax.SyntaxTree;

namespace RubyRegex.Analyzers;

/// <summary>Checks a template's references against a pattern, and looks for ones that are spelt as .NET spells them.</summary>
internal sealed class TemplateCheck(string template, SyntaxTree tree, Lazy<StringMap> map)
{
    private const int HighestNumbered = 9;

    public void Run(Action<Diagnostic> report)
    {
        for (int index = 0; index < template.Length - 1; index++)
        {
            switch (template.AsSpan(index))
            {
                case ['\\', '\\' or '$', ..] or ['$', '$', ..]:
                    index++;
                    break;
                case ['\\', 'k', '<', ..] or ['\\', >= '1' and <= '9', ..] when CheckReference(index) is { } mistake:
                    report(mistake);
                    break;
                case ['$', ..] when CheckDollar(index) is { } dollar:
                    report(dollar);
                    break;
            }
        }
    }

    private static bool IsDigit(char character) => character is >= '0' and <= '9';

    private Diagnostic? CheckReference(int start)
    {
        bool isNamed = template[start + 1] == 'k';
        int close = isNamed ? template.IndexOf('>', start) : start + 1;
        int number = template[start + 1] - '0';
        string? message = close < 0 ? "The group name has no closing '>'"
            : isNamed ? GroupCheck.MissingGroupMessage(tree, template.Substring(start + 3, close - start - 3))
            : tree.CapturesOnlyNames ? $@"Beside named groups, \{number} stands for nothing; write \k<name>"
            : GroupCheck.MissingGroupMessage(tree, number);
        var span = new SourceSpan(start, close < 0 ? template.Length : close + 1);
        return message is null ? null : Rules.MissingGroup.At(map.Value.Locate(span), message);
    }

    /// <summary>Reports a dollar if .NET would put a group there, and it does not look like a price.</summary>
    private Diagnostic? CheckDollar(int start)
    {
        int end = template[start + 1] switch
        {
            '{' => template.IndexOf('}', start) + 1,
            '&' => start + 2,
            _ => start + 1 + template.Substring(start + 1).TakeWhile(IsDigit).Count(),
        };
        if (end <= start + 1 || template.AsSpan(end - 1) is [>= '0' and <= '9', '.' or ',', >= '0' and <= '9', >= '0' and <= '9', ..])
        {
            return null;
        }

        string written = template.Substring(start, end - start);
        string key = written == "$&" ? "0" : written.Trim('$', '{', '}');
        bool isNumber = int.TryParse(key, NumberStyles.None, CultureInfo.InvariantCulture, out int number);
        if (GroupCheck.MissingGroupMessage(tree, isNumber ? number : key) is not null)
        {
            return null;
        }

        string? name = isNumber ? tree.Names.FirstOrDefault(each => each.Groups.Contains(number))?.Name : key;
        string? reference = name is not null ? $@"\k<{name}>" : number <= HighestNumbered ? $@"\{number}" : null;
        var span = new SourceSpan(start, end);
        return Rules.DollarInTemplate.At(
            map.Value.Locate(span),
            reference is null ? null : map.Value.Replacing("Use Ruby's spelling", [(span, reference)]),
            written,
            reference is null ? @"name the group, and write \k<name>" : $"write {reference}");
    }
}
