using System.Globalization;
using Microsoft.CodeAnalysis;

namespace RubyRegex.Analyzers;

/// <summary>A way from a group's text to a value, chosen at build time.</summary>
internal abstract record Conversion
{
    public const string InvariantCulture = "global::System.Globalization.CultureInfo.InvariantCulture";

    /// <summary>The conversion to a type, or <see langword="null"/> if there is none.</summary>
    /// <param name="type">The type.</param>
    /// <param name="hasStaticInterfaces">Whether the project's C# can call a static member of an interface.</param>
    public static Conversion? To(ITypeSymbol type, bool hasStaticInterfaces)
    {
        if (type.SpecialType == SpecialType.System_String)
        {
            return new Text();
        }

        if (type.TypeKind == TypeKind.Enum)
        {
            return new Enumeration(new(type.GetMembers().OfType<IFieldSymbol>().Where(field => field.IsConst)
                .Select(field => (field.Name, Convert.ToString(field.ConstantValue, CultureInfo.InvariantCulture)))));
        }

        // The TryParse of a type that has the attribute is being generated too, so the compiler does not show it yet.
        Method? best =
            RegexpAttribute.DataOn(type) is not null ? new(TakesSpan: true, "") : type.GetMembers("TryParse").OfType<IMethodSymbol>()
            .Select(method => ByMethod(method, type)).OfType<Method>()
            .OrderByDescending(method => (method.Arguments.Contains(InvariantCulture), method.TakesSpan, -method.Arguments.Length))
            .FirstOrDefault();

        // Where the interface's method is public, a direct call is quicker to compile.
        return !hasStaticInterfaces || best is { TakesSpan: true, Arguments: $"{InvariantCulture}, " } ? best
            : Implements(type, "ISpanParsable") ? new Parsable(TakesSpan: true)
            : Implements(type, "IParsable") ? new Parsable(TakesSpan: false)
            : best;
    }

    /// <summary>Whether a type may be one that <c>GroupText</c> reads, which has the list. A type parameter can be any.</summary>
    public static bool MayBeReadByLibrary(ITypeSymbol type) => type is ITypeParameterSymbol ||
        (type is { TypeKind: TypeKind.Struct, IsRefLikeType: false } &&
            type.SpecialType is not (>= SpecialType.System_Boolean and <= SpecialType.System_UInt64) &&
            type.ContainingNamespace.ToDisplayString().Split('.')[0] == nameof(System));

    public static bool Implements(ITypeSymbol type, string name) =>
        ((type as ITypeParameterSymbol)?.ConstraintTypes.SelectMany(each => each.AllInterfaces.Append(each)) ?? type.AllInterfaces)
        .Any(each => each is INamedTypeSymbol { ContainingNamespace.Name: nameof(System), TypeArguments: [var self] } &&
            each.Name == name && SymbolEqualityComparer.Default.Equals(self, type));

    private static Method? ByMethod(IMethodSymbol method, ITypeSymbol type)
    {
        if (method is not
            {
                IsStatic: true, Arity: 0, DeclaredAccessibility: Accessibility.Public, ReturnType.SpecialType: SpecialType.System_Boolean,
                Parameters: [{ RefKind: RefKind.None } text, .., { RefKind: RefKind.Out } result],
            })
        {
            return null;
        }

        string?[] between = [.. method.Parameters.Skip(1).Take(method.Parameters.Length - 2).Select(each => Argument(each.Type, type))];
        return text.Type.IsText() && !between.Contains(null) && SymbolEqualityComparer.Default.Equals(result.Type, type)
            ? new(TakesSpan: text.Type.SpecialType != SpecialType.System_String, string.Concat(between.Select(argument => argument + ", ")))
            : null;
    }

    /// <summary>What <c>ISpanParsable</c> would pass, for the targets that lack it.</summary>
    private static string? Argument(ITypeSymbol parameter, ITypeSymbol parsed) => parameter.Name switch
    {
        nameof(IFormatProvider) => InvariantCulture,
        nameof(DateTimeStyles) => "global::System.Globalization.DateTimeStyles.None",
        nameof(NumberStyles) =>
            $"global::System.Globalization.NumberStyles.{(parsed.Name is "Half" or "NFloat" ? NumberStyles.Float : NumberStyles.Integer)}",
        _ => null,
    };

    public sealed record Text : Conversion;

    /// <summary>A date, a time or a duration, by the arguments of <c>GroupText.TryReadExact</c>.</summary>
    public sealed record Exact(string Format, bool LacksYear) : Conversion;

    /// <summary>By the name or the number of a member.</summary>
    public sealed record Enumeration(ValueList<(string Name, string Number)> Members) : Conversion;

    /// <summary>Through <c>ISpanParsable</c> or <c>IParsable</c>.</summary>
    public sealed record Parsable(bool TakesSpan) : Conversion;

    /// <summary>Through the type's own <c>TryParse</c>, with some arguments after the text, each followed by a comma.</summary>
    public sealed record Method(bool TakesSpan, string Arguments) : Conversion;
}
