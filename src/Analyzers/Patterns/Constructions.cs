using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using RubyRegex.Syntax;
using SyntaxNode = Microsoft.CodeAnalysis.SyntaxNode;

namespace RubyRegex.Analyzers;

/// <summary>Recognises the calls that build a regexp from constants: its constructors, and <c>Regexp.Parse</c>.</summary>
internal static class Constructions
{
    /// <summary>The pattern and the code that gives its source; <see langword="null"/> unless its dialect and options are known.</summary>
    public static (ConstantPattern Pattern, SyntaxNode Source)? Read(IOperation operation, CancellationToken cancellation)
    {
        if (operation is IInvocationOperation { TargetMethod: { Name: "Parse" } method, Arguments: [{ Value: var written }] })
        {
            return method.ContainingType.IsRegexp() && written.ConstantValue.Value is string text &&
                ConstantPattern.OfWritten(text, cancellation) is { } pattern
                ? (pattern, written.Syntax)
                : null;
        }

        if (operation is not IObjectCreationOperation creation || !creation.Type.IsRegexp() ||
            Argument(creation, 0) is not { ConstantValue.Value: string source } given)
        {
            return null;
        }

        IOperation? second = Argument(creation, 1);
        try
        {
            PatternSettings? settings = second is null ? PatternSettings.Default : second.ConstantValue.Value switch
            {
                int options => PatternSettings.Default with { Options = (RegexpOptions)options },
                string flags => PatternSettings.Default with { Options = OptionFlags.Parse(flags) },
                _ when second.Type.IsLibraryType(nameof(RegexpSyntax)) => Set(PatternSettings.Default, "syntax", second),
                _ => ReadSettings(second),
            };
            return settings is null ? null : (ConstantPattern.Of(source, settings, cancellation), given.Syntax);
        }
        catch (ArgumentException error) when (second?.ConstantValue.Value is string)
        {
            return (ConstantPattern.Refused(error.Message), second.Syntax);
        }
    }

    private static IOperation? Argument(IObjectCreationOperation creation, int ordinal) =>
        creation.Arguments.FirstOrDefault(argument => argument.Parameter?.Ordinal == ordinal)?.Value;

    private static PatternSettings? ReadSettings(IOperation operation) => operation.Unwrapped() switch
    {
        IPropertyReferenceOperation { Property: { Name: "Default", ContainingType: var type } } when type.IsLibraryType("RegexpSettings") =>
            PatternSettings.Default,
        IObjectCreationOperation creation when creation.Type.IsLibraryType("RegexpSettings") => Initialize(
            creation.Arguments.Where(argument => argument.ArgumentKind == ArgumentKind.Explicit)
                .Aggregate((PatternSettings?)PatternSettings.Default, (all, each) => Set(all, each.Parameter?.Name, each.Value)),
            creation.Initializer),
        IWithOperation with => Initialize(ReadSettings(with.Operand), with.Initializer),
        _ => null,
    };

    private static PatternSettings? Initialize(PatternSettings? settings, IObjectOrCollectionInitializerOperation? initializer) =>
        initializer is null ? settings : initializer.Initializers.Aggregate(settings, (all, each) =>
            each is ISimpleAssignmentOperation { Target: IPropertyReferenceOperation target } assignment
                ? Set(all, target.Property.Name, assignment.Value)
                : null);

    private static PatternSettings? Set(PatternSettings? settings, string? name, IOperation value)
    {
        bool isNull = value.Unwrapped().ConstantValue is { HasValue: true, Value: null };
        return settings is null ? null : name?.ToUpperInvariant() switch
        {
            "OPTIONS" => value.ConstantValue.Value is int options ? settings with { Options = (RegexpOptions)options } : null,
            "SYNTAX" when !isNull => ReadSyntax(value) is { } syntax ? settings with { Syntax = syntax } : null,
            "TIMEOUT" or "MATCHLIMIT" when !isNull => settings with { IsLimited = true },
            "WARNINGHANDLER" when !isNull => settings with { HandlesWarnings = true },
            "CALLOUTS" when !isNull => settings with { HasCallouts = true },
            _ => settings,
        };
    }

    private static RegexpSyntax? ReadSyntax(IOperation value) =>
        value.Unwrapped() is IPropertyReferenceOperation { Property: { IsStatic: true } property } &&
        property.ContainingType.IsLibraryType(nameof(RegexpSyntax))
            ? RegexpSyntax.Find(property.Name)
            : null;
}
