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
    public const string AttributeName = "RegexpGroupAttribute";

    private static readonly char[] FieldPunctuation = ['.', '[', ']', '-', '@'];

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

        AttributeData? attribute = parameter.GetAttributes().FirstOrDefault(data => data.AttributeClass.IsLibraryType(AttributeName));
        string? Given(string name) => attribute?.NamedArguments.FirstOrDefault(argument => argument.Key == name).Value.Value as string;
        void Refuse(string fault) =>
            report(Rules.WrongGroupAttribute.At(attribute!.ApplicationSyntaxReference!.GetSyntax().GetLocation(), parameter.Name, fault));
        if (conversion is not null && Given("Format") is { } format)
        {
            (conversion, string? fault) = TimeFormats.Read(type, format);
            if (fault is not null)
            {
                Refuse(fault);
            }
        }

        GroupName? group = tree is null ? null : Find(parameter, Given("Name"), tree, report);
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

        string? absent = Given("Null");
        if (absent is not null && group is not null && !isNullable && !parameter.HasExplicitDefaultValue)
        {
            Refuse("has a Null, so the parameter must have a default or be nullable");
            group = null;
        }

        string name = type.ToDisplayString(SymbolDisplayFormat.FullyQualifiedFormat);
        string? whenUnset = !isOptional && absent is null ? null
            : parameter is { HasExplicitDefaultValue: true, ExplicitDefaultValue: { } value } ? $"({name})({Code.Constant(value)})"
            : $"default({name}{(isNullable ? "?" : "")})";
        IEnumerable<int> groups = conversion is null ? [] : group?.Groups ?? [];

        // In PCRE a shared name stands for the first of its groups that is set.
        groups = tree is { Syntax.IsPcre: true } ? groups.Reverse() : groups;
        bool asksLibrary = conversion is not Conversion.Exact && Conversion.MayBeReadByLibrary(type);
        return new(name, whenUnset, group?.Name ?? "", new(groups), conversion, asksLibrary) { Null = absent };
    }

    /// <summary>The error for an attribute on a parameter that no group fills, if this is one.</summary>
    public static Diagnostic? FindStray(GeneratorAttributeSyntaxContext context, CancellationToken cancellation) =>
        context.TargetNode.Parent?.Parent is TypeDeclarationSyntax &&
            RegexpAttribute.DataOn(context.TargetSymbol.ContainingType) is not null
            ? null
            : Rules.WrongGroupAttribute.At(
                context.Attributes[0].ApplicationSyntaxReference!.GetSyntax(cancellation).GetLocation(), context.TargetSymbol.Name,
                "has no effect outside the primary constructor of a type with [GeneratedRegexp]");

    public static bool AreAlike(string name, string other) =>
        name.Replace("_", "").Equals(other.Replace("_", ""), StringComparison.OrdinalIgnoreCase);

    /// <summary>
    /// The group with exactly the given name or the parameter's. Failing that, the only one that has the parameter's but for case and
    /// underscores, or else but for the punctuation of a field such as <c>[http][status]</c>.
    /// </summary>
    private static GroupName? Find(IParameterSymbol parameter, string? given, SyntaxTree tree, Action<Diagnostic> report)
    {
        GroupName[] alike = given is not null ? Array.FindAll(tree.Names, group => group.Name == given)
            : Array.FindAll(tree.Names, group => AreAlike(group.Name, parameter.Name)) is [_, ..] near ? near
            : Array.FindAll(tree.Names, group => AreAlike(string.Concat(group.Name.Split(FieldPunctuation)), parameter.Name));
        GroupName? found = alike is [var only] ? only : Array.Find(alike, group => group.Name == parameter.Name);
        if (found is null)
        {
            static string List(GroupName[] groups) => string.Join(", ", groups.Select(group => group.Name));
            string state = alike.Length > 0 ? $"these are all equally like it: {List(alike)}"
                : tree.Names.Length > 0 ? $"the pattern has only {List(tree.Names)}"
                : "the pattern names no group";
            report(Rules.ParameterWithoutGroup.At(
                parameter.Locations[0], parameter.Name, given is null ? "of its name" : $"named '{given}'", state));
        }

        return found;
    }
}
