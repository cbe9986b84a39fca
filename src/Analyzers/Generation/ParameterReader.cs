using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;
using RubyRegex.Syntax;
using SyntaxTree = RubyRegex.Syntax.SyntaxTree;

namespace RubyRegex.Analyzers;

/// <summary>Pairs a constructor's parameter with its group and its conversion.</summary>
internal static class ParameterReader
{
    /// <param name="parameter">The parameter.</param>
    /// <param name="tree">The pattern, if it is valid.</param>
    /// <param name="report">Gets the errors.</param>
    public static Parameter Read(IParameterSymbol parameter, SyntaxTree? tree, Action<Diagnostic> report)
    {
        ITypeSymbol? underlying = parameter.Type.OriginalDefinition.SpecialType == SpecialType.System_Nullable_T
            ? ((INamedTypeSymbol)parameter.Type).TypeArguments[0]
            : null;
        ITypeSymbol type = underlying ?? parameter.Type;
        Location location = parameter.Locations[0];
        bool hasStaticInterfaces = location.SourceTree!.Options is CSharpParseOptions { LanguageVersion: >= LanguageVersion.CSharp11 };
        Conversion? conversion = parameter.RefKind is RefKind.None or RefKind.In ? Conversion.To(type, hasStaticInterfaces) : null;
        if (conversion is null && type.TypeKind != TypeKind.Error)
        {
            report(Rules.ParameterNotParsable.At(location, parameter.ToDisplayString(SymbolDisplayFormat.MinimallyQualifiedFormat)));
        }

        GroupName? group = tree is null ? null : Find(parameter, tree, report);
        bool isOptional = group is not null && !GroupCertainty.AlwaysSets(tree!, group.Groups);

        // Where nullable annotations are off, every reference can be null.
        bool isNullable = underlying is not null ||
            (type.IsReferenceType && parameter.NullableAnnotation != NullableAnnotation.NotAnnotated);
        if (isOptional && !isNullable && !parameter.HasExplicitDefaultValue && type.TypeKind != TypeKind.Error)
        {
            int typeEnd = ((ParameterSyntax)parameter.DeclaringSyntaxReferences[0].GetSyntax()).Type!.Span.End;
            bool isOpen = type is { IsReferenceType: false, IsValueType: false };
            Repair? repair = isOpen ? null : new("Make it nullable", [new TextChange(new(typeEnd, 0), "?")]);
            string advice = isOpen ? $", which needs a class or struct constraint on {type.Name}" : "";
            report(Rules.ParameterNotNullable.At(location, repair, parameter.Name, group!.Name, advice));
            group = null;
        }

        string name = type.ToDisplayString(SymbolDisplayFormat.FullyQualifiedFormat);
        string? whenUnset = !isOptional ? null
            : parameter is { HasExplicitDefaultValue: true, ExplicitDefaultValue: { } value } ? $"({name})({Code.Constant(value)})"
            : $"default({name}{(isNullable ? "?" : "")})";
        IEnumerable<int> groups = conversion is null ? [] : group?.Groups ?? [];

        // In PCRE a shared name stands for the first of its groups that is set.
        groups = tree is { Syntax.IsPcre: true } ? groups.Reverse() : groups;
        return new(name, whenUnset, group?.Name ?? "", new(groups), conversion, Conversion.MayBeReadByLibrary(type));
    }

    public static bool AreAlike(string name, string other) =>
        name.Replace("_", "").Equals(other.Replace("_", ""), StringComparison.OrdinalIgnoreCase);

    /// <summary>The group with exactly the parameter's name, or else the only one that has it but for case and underscores.</summary>
    private static GroupName? Find(IParameterSymbol parameter, SyntaxTree tree, Action<Diagnostic> report)
    {
        GroupName[] alike = Array.FindAll(tree.Names, group => AreAlike(group.Name, parameter.Name));
        GroupName? found = alike is [var only] ? only : Array.Find(alike, group => group.Name == parameter.Name);
        if (found is null)
        {
            static string List(GroupName[] groups) => string.Join(", ", groups.Select(group => group.Name));
            string state = alike.Length > 0 ? $"these are all equally like it: {List(alike)}"
                : tree.Names.Length > 0 ? $"the pattern has only {List(tree.Names)}"
                : "the pattern names no group";
            report(Rules.ParameterWithoutGroup.At(parameter.Locations[0], parameter.Name, state));
        }

        return found;
    }
}
