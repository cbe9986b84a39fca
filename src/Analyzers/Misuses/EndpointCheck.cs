using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Operations;

namespace RubyRegex.Analyzers;

/// <summary>Finds typed matches among the parameters of a minimal API's handler, where its request delegate is generated.</summary>
/// <remarks>One generator never sees another's output, so that one takes such a type for a JSON body, and no endpoint starts.</remarks>
internal static class EndpointCheck
{
    public const string GeneratedNamespace = "Microsoft.AspNetCore.Http.Generated";

    public static void Run(OperationAnalysisContext context)
    {
        var call = (IInvocationOperation)context.Operation;
        if (call.TargetMethod.ContainingType.Name != "EndpointRouteBuilderExtensions" ||
            call.Arguments.FirstOrDefault(argument => argument.Parameter?.Name == "handler") is not { } argument ||
            Handler(argument.Value, context.CancellationToken) is not { } handler)
        {
            return;
        }

        foreach (IParameterSymbol parameter in handler.Parameters)
        {
            foreach (INamedTypeSymbol type in TypesFromText(parameter).Where(each => IsHidden(each, context.CancellationToken)))
            {
                Location location = parameter.Locations.FirstOrDefault(each =>
                    each.SourceTree == argument.Syntax.SyntaxTree && argument.Syntax.Span.Contains(each.SourceSpan)) ??
                    argument.Syntax.GetLocation();
                string name = type.OriginalDefinition.ToDisplayString(SymbolDisplayFormat.MinimallyQualifiedFormat);
                context.ReportDiagnostic(Rules.ParserNotSeen.At(location, name));
            }
        }
    }

    /// <summary>The lambda or method, also where a read-only field of the same file holds it.</summary>
    private static IMethodSymbol? Handler(IOperation value, CancellationToken cancellation) => value.Unwrapped() switch
    {
        IDelegateCreationOperation creation => Handler(creation.Target, cancellation),
        IAnonymousFunctionOperation lambda => lambda.Symbol,
        IMethodReferenceOperation reference => reference.Method,
        IFieldReferenceOperation { Field: { IsReadOnly: true, DeclaringSyntaxReferences: [var declaration] } }
            when declaration.SyntaxTree == value.Syntax.SyntaxTree &&
                declaration.GetSyntax(cancellation) is VariableDeclaratorSyntax { Initializer.Value: var initial } =>
            value.SemanticModel!.GetSymbolInfo(initial, cancellation).Symbol as IMethodSymbol,
        _ => null,
    };

    /// <summary>The types that a parameter, or each member of one, wants parsed from a route, a query, a header or a form.</summary>
    private static IEnumerable<INamedTypeSymbol> TypesFromText(IParameterSymbol parameter)
    {
        if (!Has(parameter, "AsParametersAttribute"))
        {
            return TypeFromText(parameter, parameter.Type);
        }

        IParameterSymbol[] positional =
            [.. parameter.Type.GetMembers(".ctor").OfType<IMethodSymbol>().SelectMany(constructor => constructor.Parameters)];
        return TypeAndBases(parameter.Type).SelectMany(type => type.GetMembers()).OfType<IPropertySymbol>()
            .Where(property => property is { DeclaredAccessibility: Accessibility.Public, IsStatic: false })
            .SelectMany(property =>
                positional.FirstOrDefault(each => each.Name.Equals(property.Name, StringComparison.OrdinalIgnoreCase)) is { } given
                    ? TypeFromText(given, given.Type)
                    : property.SetMethod is null ? [] : TypeFromText(property, property.Type))
            .Distinct<INamedTypeSymbol>(SymbolEqualityComparer.Default);
    }

    private static IEnumerable<INamedTypeSymbol> TypeFromText(ISymbol holder, ITypeSymbol type) => type switch
    {
        _ when Has(holder, "FromBodyAttribute") || Has(holder, "FromServicesAttribute") || Has(holder, "FromKeyedServicesAttribute") => [],
        IArrayTypeSymbol array => TypeFromText(holder, array.ElementType),
        INamedTypeSymbol { OriginalDefinition.SpecialType: SpecialType.System_Nullable_T, TypeArguments: [var value] } =>
            TypeFromText(holder, value),
        INamedTypeSymbol named => [named],
        _ => [],
    };

    private static IEnumerable<ITypeSymbol> TypeAndBases(ITypeSymbol? type) =>
        type is null ? [] : TypeAndBases(type.BaseType).Prepend(type);

    private static bool Has(ISymbol symbol, string attribute) => symbol.GetAttributes().Any(data => data.AttributeClass?.Name == attribute);

    /// <summary>Whether a type is a typed match of this project, and only its generated part says how to parse it.</summary>
    private static bool IsHidden(INamedTypeSymbol type, CancellationToken cancellation)
    {
        if (RegexpAttribute.DataOn(type) is null || type.GetMembers("Regexp") is not [{ DeclaringSyntaxReferences: [var generated] }])
        {
            return false;
        }

        bool IsWritten(SyntaxReference part) => part.SyntaxTree != generated.SyntaxTree;
        HashSet<string> bases =
        [
            .. from part in type.DeclaringSyntaxReferences.Where(IsWritten)
               from name in ((TypeDeclarationSyntax)part.GetSyntax(cancellation)).BaseList?.DescendantTokens() ?? []
               select name.ValueText,
        ];
        return !type.Interfaces.Any(each =>
                bases.Contains(each.Name) && each.AllInterfaces.Prepend(each).Any(inherited => inherited.Name == "IParsable")) &&
            !type.GetMembers().Any(member => member.Name is "TryParse" or "BindAsync" && member.DeclaringSyntaxReferences.Any(IsWritten));
    }
}
