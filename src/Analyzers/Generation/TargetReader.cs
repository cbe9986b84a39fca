using System.Globalization;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace RubyRegex.Analyzers;

/// <summary>Checks a declaration that has the attribute, and describes what to generate for it.</summary>
/// <remarks>A target with errors is still generated where it can be, so that its callers get no errors of their own.</remarks>
internal static class TargetReader
{
    private static readonly SymbolDisplayFormat Declared = new(
        genericsOptions: SymbolDisplayGenericsOptions.IncludeTypeParameters | SymbolDisplayGenericsOptions.IncludeVariance,
        miscellaneousOptions: SymbolDisplayMiscellaneousOptions.EscapeKeywordIdentifiers);

    public static Reading Read(GeneratorAttributeSyntaxContext context, IReadOnlyList<AdditionalText> files, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        (ISymbol symbol, AttributeData data) = (context.TargetSymbol, context.Attributes[0]);
        if (RegexpAttribute.Of(data) is not { } attribute || IsRepeat(symbol, context.TargetNode))
        {
            return new(null, new([]));
        }

        List<Diagnostic> errors = [];
        bool isGrok = attribute.GrokFiles is not null;
        (attribute, string? grokFault) = GrokSource.Expand(attribute, files, cancellation);
        ConstantPattern pattern = grokFault is null ? attribute.Parse(cancellation) : ConstantPattern.Refused(grokFault);
        if (pattern.Fault is var (message, span))
        {
            SyntaxNode source = RegexpAttribute.SourceIn((AttributeSyntax)data.ApplicationSyntaxReference!.GetSyntax(cancellation));
            Location location = isGrok ? source.GetLocation() : new StringMap(source, context.SemanticModel, cancellation).Locate(span);
            errors.Add(Rules.InvalidGeneratedPattern.At(location, message));
        }

        if (UnmetRequirement(context.TargetNode, symbol) is { } demand)
        {
            Location name = symbol.Locations.First(location => location.SourceTree == context.TargetNode.SyntaxTree);
            return new(null, new([.. errors, Rules.WrongTarget.At(name, symbol.Name, demand)]));
        }

        var compilation = (CSharpCompilation)context.SemanticModel.Compilation;
        bool hasVectors = compilation.GetSpecialType(SpecialType.System_Int32).AllInterfaces.Any(static each => each.Name == "INumber");
        if (symbol is not INamedTypeSymbol type)
        {
            string name = Code.Identifier(symbol.Name) + (symbol is IMethodSymbol ? "()" : "");
            string header = $"{string.Join(" ", ((MemberDeclarationSyntax)context.TargetNode).Modifiers.Select(word => word.Text))} " +
                $"{Code.Regexp}{(TypeOf(symbol)!.NullableAnnotation == NullableAnnotation.Annotated ? "?" : "")} {name}";
            var member = new MemberTarget(UniqueName(symbol), Scopes(symbol.ContainingType), attribute, header);
            return new(member with { HasVectors = hasVectors }, new(errors));
        }

        bool Has(string name) => compilation.GetTypeByMetadataName(name) is { } found && compilation.IsSymbolAccessibleWithin(found, type);
        bool isParsable = Has("System.ISpanParsable`1") && compilation.LanguageVersion >= LanguageVersion.CSharp11 && !type.IsRefLikeType &&
            !(Conversion.Implements(type, "IParsable") && type.MemberNames.Contains("TryParse"));
        bool readsUtf8 = !type.GetMembers().Any(IsUtf8Parser);
        var target = new TypeTarget(UniqueName(type), Scopes(type), attribute)
        {
            HasVectors = hasVectors,
            Name = type.Name,
            Type = type.ToDisplayString(SymbolDisplayFormat.FullyQualifiedFormat),
            IsValueType = type.IsValueType,
            IsRefLike = type.IsRefLikeType,
            HasNullAttributes = Has("System.Diagnostics.CodeAnalysis.NotNullWhenAttribute"),
            IsParsable = isParsable,
            ReadsUtf8 = readsUtf8,
            IsUtf8Parsable = isParsable && readsUtf8 && Has("System.IUtf8SpanParsable`1"),
            HasPriorities = compilation.LanguageVersion > LanguageVersion.CSharp12 &&
                Has("System.Runtime.CompilerServices.OverloadResolutionPriorityAttribute"),
            Parameters = new(PrimaryConstructor(type)!.Parameters.Select(each => ParameterReader.Read(each, pattern.Tree, errors.Add))),
        };
        return new(target, new(errors));
    }

    /// <summary>Whether an earlier declaration of the same thing has the attribute too, which the compiler reports.</summary>
    private static bool IsRepeat(ISymbol symbol, SyntaxNode declaration) =>
        ((INamespaceOrTypeSymbol?)symbol.ContainingType ?? symbol.ContainingNamespace).GetMembers(symbol.Name)
            .Where(other => other.GetDocumentationCommentId() == symbol.GetDocumentationCommentId())
            .Select(RegexpAttribute.DataOn).OfType<AttributeData>().FirstOrDefault()?.ApplicationSyntaxReference is { } first &&
        !(first.SyntaxTree == declaration.SyntaxTree && declaration.Span.Contains(first.Span));

    /// <summary>What a declaration must do or be before it can have the attribute, if anything.</summary>
    private static string? UnmetRequirement(SyntaxNode node, ISymbol symbol)
    {
        static bool Has(SyntaxNode node, SyntaxKind modifier) => node is MemberDeclarationSyntax member && member.Modifiers.Any(modifier);
        IEnumerable<TypeDeclarationSyntax> types = node.AncestorsAndSelf().OfType<TypeDeclarationSyntax>();
        return symbol switch
        {
            _ when !Has(node, SyntaxKind.PartialKeyword) => "be partial",
            _ when !types.All(type => Has(type, SyntaxKind.PartialKeyword)) || !types.Any() => "be inside partial types only",
            _ when types.Any(type => Has(type, SyntaxKind.FileKeyword)) => "not be local to a file",
            INamedTypeSymbol type =>
                type.IsAbstract ? "not be abstract"
                : PrimaryConstructor(type) is not { } constructor ? "have a primary constructor"
                : HasRequiredMember(type) && !constructor.GetAttributes().Any(SetsRequiredMembers) ? "have no required members"
                : type.GetMembers().FirstOrDefault(IsInTheWay) is { } member ? $"leave its member {member.Name} to the generator"
                : null,
            _ when !symbol.IsStatic || !TypeOf(symbol).IsRegexp() => "be static, and of type Regexp",
            IMethodSymbol { Parameters.IsEmpty: true, Arity: 0, IsPartialDefinition: true, PartialImplementationPart: null } => null,
            IMethodSymbol => "have no parameters, no type parameters and no body",
            _ => node is PropertyDeclarationSyntax { AccessorList.Accessors: [{ Body: null, ExpressionBody: null, Keyword.Text: "get" }] }
                ? null
                : "have only a getter, with no body",
        };
    }

    private static bool HasRequiredMember(INamedTypeSymbol? type) => type is not null &&
        (type.GetMembers().Any(member => member is IPropertySymbol { IsRequired: true } or IFieldSymbol { IsRequired: true }) ||
            HasRequiredMember(type.BaseType));

    private static bool SetsRequiredMembers(AttributeData data) => data.AttributeClass?.Name == "SetsRequiredMembersAttribute";

    private static bool IsInTheWay(ISymbol member) => member switch
    {
        IMethodSymbol { Name: "Parse", Parameters: [{ Type: var text }] } => text.IsText(),
        IMethodSymbol { Name: "TryParse", Parameters: [{ Type: var text }, { RefKind: RefKind.Out, Type: var result }] } =>
            text.IsText() && SymbolEqualityComparer.Default.Equals(result, member.ContainingType),
        _ => member is { Name: "Regexp" } or (not IMethodSymbol and { Name: "Parse" or "TryParse" }),
    };

    private static bool IsUtf8Parser(ISymbol member) => member is IMethodSymbol
    {
        Parameters: [{ Type: INamedTypeSymbol { TypeArguments: [{ SpecialType: SpecialType.System_Byte }] } }, ..],
    } && member.Name.Split('.').Last() is "Parse" or "TryParse";

    private static ITypeSymbol? TypeOf(ISymbol member) => (member as IPropertySymbol)?.Type ?? (member as IMethodSymbol)?.ReturnType;

    private static IMethodSymbol? PrimaryConstructor(INamedTypeSymbol type) => type.InstanceConstructors.FirstOrDefault(constructor =>
        constructor is { IsImplicitlyDeclared: false, DeclaringSyntaxReferences: [var only] } && only.GetSyntax() is TypeDeclarationSyntax);

    private static ValueList<string> Scopes(INamedTypeSymbol innermost)
    {
        Stack<string> headers = [];
        for (INamedTypeSymbol? type = innermost; type is not null; type = type.ContainingType)
        {
            string kind = type.TypeKind switch { TypeKind.Struct => "struct", TypeKind.Interface => "interface", _ => "class" };
            kind = !type.IsRecord ? kind : type.IsValueType ? "record struct" : "record";
            headers.Push($"partial {kind} {type.ToDisplayString(Declared)}");
        }

        return new(innermost.ContainingNamespace is { IsGlobalNamespace: false } space ? headers.Prepend($"namespace {space}") : headers);
    }

    /// <summary>The symbol's names, and a hash of them, since the compiler takes names that differ only in case for one.</summary>
    private static string UniqueName(ISymbol symbol)
    {
        const uint FnvBasis = 2166136261, FnvPrime = 16777619;
        uint hash = symbol.GetDocumentationCommentId()!.Aggregate(FnvBasis, (sum, character) => unchecked((sum ^ character) * FnvPrime));
        string owner = symbol.ContainingType is { } type ? type.Name + "_" : "";
        return $"{owner}{symbol.Name}_{hash.ToString("x8", CultureInfo.InvariantCulture)}";
    }
}
