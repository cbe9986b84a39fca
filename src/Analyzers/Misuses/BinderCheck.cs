using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Operations;

namespace RubyRegex.Analyzers;

/// <summary>Finds each regexp that a call would bind from configuration, where the binder's generator has replaced that call.</summary>
/// <remarks>That generator converts a fixed list of types from text, and leaves a property of any other type as it was.</remarks>
internal static class BinderCheck
{
    public const string GeneratedNamespace = "Microsoft.Extensions.Configuration.Binder.SourceGeneration";

    private const string BindStrings = "bind a string in place of each Regexp, and give it to Regexp.Parse";

    // A generic type can have a property whose type is larger than its own, and so on without end.
    private const int MaxTypes = 10_000;

    public static void Run(OperationAnalysisContext context)
    {
        if (BoundType((IInvocationOperation)context.Operation) is not { } root)
        {
            return;
        }

        void Report(string what, string advice) =>
            context.ReportDiagnostic(Rules.RegexpNotBound.At(context.Operation.Syntax.GetLocation(), what, advice));
        if (Innermost(root).IsRegexp())
        {
            Report("the result", BindStrings);
        }

        foreach (IPropertySymbol property in PropertiesFrom(root).Where(IsBoundRegexp))
        {
            Report($"'{property.ContainingType.Name}.{property.Name}'", Advice(property));
        }
    }

    private static ITypeSymbol? BoundType(IInvocationOperation call) => call.TargetMethod switch
    {
        {
            ContainingType.Name: not
                ("ConfigurationBinder" or "OptionsBuilderConfigurationExtensions" or "OptionsConfigurationServiceCollectionExtensions"),
        } => null,

        // The generator leaves this call to reflection when it cannot convert the type.
        { Name: "GetValue" } => null,
        { TypeArguments: [var type] } => type,
        _ => call.Arguments.FirstOrDefault(argument => argument.Parameter?.Name is "type" or "instance")?.Value.Unwrapped() is { } value
            ? (value as ITypeOfOperation)?.TypeOperand ?? value.Type
            : null,
    };

    /// <summary>The type itself, or that of the items in its collections, however they nest.</summary>
    private static ITypeSymbol Innermost(ITypeSymbol type)
    {
        for (HashSet<ITypeSymbol> seen = new(SymbolEqualityComparer.Default); seen.Count < MaxTypes && seen.Add(type);)
        {
            type = type switch
            {
                IArrayTypeSymbol array => array.ElementType,
                INamedTypeSymbol { Name: "Nullable" or "KeyValuePair", TypeArguments: [.., var value] } => value,
                _ => type.AllInterfaces.Prepend(type).OfType<INamedTypeSymbol>().FirstOrDefault(each =>
                    each.OriginalDefinition.SpecialType == SpecialType.System_Collections_Generic_IEnumerable_T)?.TypeArguments[0] ?? type,
            };
        }

        return type;
    }

    private static IEnumerable<IPropertySymbol> PropertiesFrom(ITypeSymbol root)
    {
        HashSet<ITypeSymbol> seen = new(SymbolEqualityComparer.Default);
        for (var pending = new Queue<ITypeSymbol>([root]); pending.Count > 0 && seen.Count < MaxTypes;)
        {
            for (ITypeSymbol? type = Innermost(pending.Dequeue()); type is not null && !type.IsInLibrary() && seen.Add(type);
                type = type.BaseType)
            {
                foreach (IPropertySymbol property in type.GetMembers().OfType<IPropertySymbol>().Where(IsVisible))
                {
                    pending.Enqueue(property.Type);
                    yield return property;
                }
            }
        }
    }

    private static bool IsVisible(IPropertySymbol property) =>
        property is { DeclaredAccessibility: Accessibility.Public, IsStatic: false, IsIndexer: false, IsOverride: false } &&
        !property.GetAttributes().Any(data => data.AttributeClass?.Name == "ConfigurationIgnoreAttribute");

    /// <summary>Whether the binder would set a property, pass it to a constructor, or add to it.</summary>
    private static bool IsBoundRegexp(IPropertySymbol property) => Innermost(property.Type).IsRegexp() &&
        (property.SetMethod is { DeclaredAccessibility: Accessibility.Public } || IsParameter(property) ||
            property.Type.AllInterfaces.Prepend(property.Type).Any(each =>
                each.OriginalDefinition.SpecialType == SpecialType.System_Collections_Generic_ICollection_T &&
                property.Type is not IArrayTypeSymbol));

    private static bool IsParameter(IPropertySymbol property) => property.ContainingType.InstanceConstructors.Any(constructor =>
        constructor.DeclaredAccessibility == Accessibility.Public &&
        constructor.Parameters.Any(parameter => parameter.Name.Equals(property.Name, StringComparison.OrdinalIgnoreCase)));

    /// <summary>The binder passes over a field, so the regexp can keep its name, and a string can take its key.</summary>
    /// <remarks>The string reads as null because the binder writes back what it reads, which would strip a default of its limits.</remarks>
    private static string Advice(IPropertySymbol property)
    {
        if (!property.Type.IsRegexp() || IsParameter(property))
        {
            return BindStrings;
        }

        string name = Code.Identifier(property.Name);
        string key = property.GetAttributes().FirstOrDefault(data => data.AttributeClass?.Name == "ConfigurationKeyNameAttribute") is
        { ConstructorArguments: [{ Value: string given }] } ? given : property.Name;
        return $"make it a field, as in 'public Regexp? {name};', and add '[ConfigurationKeyName({Code.Literal(key)})] " +
            $"public string? {property.Name}Text {{ get => null; set => {name} = value is null ? {name} : Regexp.Parse(value); }}'";
    }
}
