using System.Globalization;
using Microsoft.CodeAnalysis;

namespace RubyRegex.Analyzers;

/// <summary>Checks the format of a date, a time or a duration. .NET takes most mistakes for plain text, and then reads nothing.</summary>
internal static class TimeFormats
{
    private const string DateLetters = "yMdg", TimeLetters = "HhmsfFt", ZoneLetters = "zK";

    /// <summary>The conversion by a format, or else what is wrong with that.</summary>
    public static (Conversion? Conversion, string? Fault) Read(ITypeSymbol type, string format)
    {
        string name = type.ContainingNamespace is { Name: nameof(System), ContainingNamespace.IsGlobalNamespace: true } ? type.Name : "";
        if (name is not (nameof(DateTime) or nameof(DateTimeOffset) or nameof(TimeSpan) or "DateOnly" or "TimeOnly"))
        {
            return (null, "has a Format, which is only for DateTime, DateTimeOffset, DateOnly, TimeOnly and TimeSpan");
        }

        string letters = Unquoted(format);
        string? fault = !IsWellFormed(name, format) ? $"is not a valid one for {name}"
            : name == nameof(TimeSpan) ? null
            : format.Length == 1 ? StandardFault(name, format)
            : CustomFault(name, letters);
        bool lacksYear = format.Length > 1 && name is not (nameof(TimeSpan) or "TimeOnly") && !letters.Contains('y');
        return fault is null
            ? (new Conversion.Exact(lacksYear ? $"yyyy {format}" : format, lacksYear), null)
            : (null, $"has the Format '{format}', which {fault}");
    }

    private static bool IsWellFormed(string type, string format)
    {
        try
        {
            IFormattable sample = type == nameof(TimeSpan) ? TimeSpan.Zero : DateTime.MaxValue.Date;
            return format.Length > 0 && sample.ToString(format, CultureInfo.InvariantCulture) is not null;
        }
        catch (FormatException)
        {
            return false;
        }
    }

    private static string? StandardFault(string type, string format) =>
        type switch { "DateOnly" => "dDoOrR", "TimeOnly" => "tToOrR", _ => "dDfFgGoOrRsu" } is var known && known.Contains(format)
            ? null
            : $"is none of the standard ones that give a whole {type}: {string.Join(" ", known.ToCharArray())}";

    private static string? CustomFault(string type, string letters)
    {
        bool Has(string any) => letters.IndexOfAny(any.ToCharArray()) >= 0;
        return Has("YD") ? "has Y or D where .NET writes yyyy and dd; put them in quotes if they are text"
            : Has("S") ? "has S where .NET writes ss and fff; put it in quotes if it is text"
            : letters.Contains(" Z") ? "has Z where .NET writes zzz for an offset; put it in quotes if it is text"
            : type == "TimeOnly" && Has(DateLetters + ZoneLetters) ? "has a date or a zone; minutes are mm"
            : type == "DateOnly" && Has(TimeLetters + ZoneLetters) ? "has a time or a zone; a month is MM"
            : type != "TimeOnly" && !(Has("M") && Has("d")) ? "lacks a month (MM) or a day (dd); for a time alone, take a TimeOnly"
            : Has("h") && !Has("t") ? "has the hours of a 12-hour clock but no tt; those of a 24-hour clock are HH"
            : Has("Hh") && Has("s") && !Has("m") ? "has hours and seconds but no minutes, which are mm"
            : null;
    }

    /// <summary>A custom format without what stands in quotes or after a backslash.</summary>
    private static string Unquoted(string format)
    {
        List<char> kept = [];
        char quote = default;
        for (int i = 0; i < format.Length; i += format[i] == '\\' ? 2 : 1)
        {
            quote = format[i] == quote ? default : quote == default && format[i] is '\'' or '"' ? format[i] : quote;
            kept.Add(quote == default ? format[i] : ' ');
        }

        return new([.. kept]);
    }
}
