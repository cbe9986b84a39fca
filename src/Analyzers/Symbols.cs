using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace RubyRegex.Analyzers;

/// <summary>Small questions about the compiler's symbols and operations.</summary>
internal static class Symbols
{
    /// <summary>Whether a type is one of the library's public ones.</summary>
    public static bool IsInLibrary(this ITypeSymbol? type) => type is
    {
        ContainingAssembly.Name: nameof(RubyRegex) or "RubyRegex.Parser" or "RubyRegex.Text", ContainingNamespace.Name: nameof(RubyRegex),
    };

    public static bool IsLibraryType(this ITypeSymbol? type, string name) => type?.Name == name && type.IsInLibrary();

    public static bool IsRegexp(this ITypeSymbol? type) => type.IsLibraryType("Regexp");

    /// <summary>Whether a type is <c>string</c> or <c>ReadOnlySpan&lt;char&gt;</c>.</summary>
    public static bool IsText(this ITypeSymbol type) => type is { SpecialType: SpecialType.System_String } or
        INamedTypeSymbol { Name: "ReadOnlySpan", TypeArguments: [{ SpecialType: SpecialType.System_Char }] };

    /// <summary>An operation without the conversions around it that keep its value.</summary>
    public static IOperation Unwrapped(this IOperation operation)
    {
        while (operation is IConversionOperation { OperatorMethod: null } conversion)
        {
            operation = conversion.Operand;
        }

        return operation;
    }

    /// <summary>What a method is called on, be it an instance or an extension method.</summary>
    public static IOperation? Receiver(this IInvocationOperation call) => call.TargetMethod.IsExtensionMethod
        ? call.Arguments.FirstOrDefault(argument => argument.Parameter?.Ordinal == 0)?.Value
        : call.Instance;
}
