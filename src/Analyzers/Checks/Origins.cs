using System.Collections.Concurrent;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using SyntaxTree = RubyRegex.Syntax.SyntaxTree;

namespace RubyRegex.Analyzers;

/// <summary>Traces a regexp, a match or a sequence of matches back to its constant pattern, through whatever is never reassigned.</summary>
internal sealed class Origins(Compilation compilation, NameUses names)
{
    // It bounds the walk, which fields that name each other would send round for ever.
    private const int MaxSteps = 32;

    /// <summary>The methods of LINQ whose results and lambdas get only elements of the first sequence. A list can gain others.</summary>
    private static readonly HashSet<string> Selections =
    [
        "First", "FirstOrDefault", "Last", "LastOrDefault", "Single", "SingleOrDefault", "ElementAt",
        "Where", "Skip", "Take", "Reverse", "OrderBy", "OrderByDescending",
    ];

    /// <summary>Those of which that is true for the lambdas alone.</summary>
    private static readonly HashSet<string> Projections = ["Select", "Any", "All", "Count", "Sum", "GroupBy", "ToDictionary", "ToLookup"];

    private readonly ConcurrentDictionary<ISymbol, SyntaxTree?> _bySymbol = new(SymbolEqualityComparer.Default);

    public SyntaxTree? Of(IOperation? value, CancellationToken cancellation) => Of(value, MaxSteps, cancellation);

    private static bool IsLinq(IMethodSymbol method, HashSet<string> names) =>
        method.ContainingType.Name == nameof(Enumerable) && names.Contains(method.Name) &&
        !method.Parameters.Any(parameter => parameter.Name == "defaultValue");

    private static bool IsOnRegexp(IInvocationOperation call) =>
        call.TargetMethod.ContainingType.IsInLibrary() && call.Receiver()?.Unwrapped().Type.IsRegexp() == true;

    /// <summary>What the <c>?.</c> before a member is applied to.</summary>
    private static IOperation? Tested(IOperation instance)
    {
        IOperation inner = instance;
        while (inner.Parent is { } outer && !(outer is IConditionalAccessOperation access && access.WhenNotNull == inner))
        {
            inner = outer;
        }

        return (inner.Parent as IConditionalAccessOperation)?.Operation;
    }

    private static SyntaxTree? Generated(ISymbol symbol, CancellationToken cancellation) =>
        RegexpAttribute.On(symbol)?.Parse(cancellation).Tree;

    private SyntaxTree? Of(IOperation? value, int steps, CancellationToken cancellation)
    {
        IOperation? next = steps == 0 ? null : value?.Unwrapped();
        IOperation? source = next switch
        {
            IConditionalAccessInstanceOperation => Tested(next),
            IConditionalAccessOperation access => access.WhenNotNull,
            ICoalesceOperation coalesce when coalesce.WhenNull.Unwrapped() is IThrowOperation => coalesce.Value,
            IInvocationOperation call when IsOnRegexp(call) || IsLinq(call.TargetMethod, Selections) => call.Receiver(),
            _ => null,
        };
        ISymbol? symbol = next switch
        {
            ILocalReferenceOperation local => local.Local,
            IParameterReferenceOperation parameter => parameter.Parameter,
            IMemberReferenceOperation { Member: IFieldSymbol { IsReadOnly: true } or IPropertySymbol { SetMethod: null } } member =>
                member.Member.OriginalDefinition,
            IInvocationOperation { Arguments.IsEmpty: true } call => call.TargetMethod.OriginalDefinition,
            _ => null,
        };
        return source is not null ? Of(source, steps - 1, cancellation)
            : symbol is not null ? _bySymbol.GetOrAdd(symbol, _ => OfSymbol(symbol, next!.SemanticModel!, steps - 1, cancellation))
            : next is null ? null
            : Constructions.Read(next, cancellation)?.Pattern.Tree;
    }

    private SyntaxTree? OfSymbol(ISymbol symbol, SemanticModel near, int steps, CancellationToken cancellation)
    {
        bool isOfRecord = symbol is IPropertySymbol { Name: "Regexp", IsStatic: true };
        if ((Generated(symbol, cancellation) ?? (isOfRecord ? Generated(symbol.ContainingType, cancellation) : null)) is { } generated)
        {
            return generated;
        }

        if (symbol is not { IsVirtual: false, IsOverride: false, DeclaringSyntaxReferences: [var reference] } ||
            !compilation.ContainsSyntaxTree(reference.SyntaxTree) || names.IsReassigned(symbol, cancellation))
        {
            return null;
        }

#pragma warning disable RS1030 // A field's initialiser can be in another file. Each is bound once, and only if a group is asked of it.
        SemanticModel model = near.SyntaxTree == reference.SyntaxTree ? near : compilation.GetSemanticModel(reference.SyntaxTree);
#pragma warning restore RS1030
        return Of(ValueOf(reference.GetSyntax(cancellation), model, cancellation), steps, cancellation);
    }

    /// <summary>What a declaration gives its variable, or the sequence or regexp that it gets an element or a match of.</summary>
    private static IOperation? ValueOf(SyntaxNode declaration, SemanticModel model, CancellationToken cancellation)
    {
        IOperation? Bound(SyntaxNode? node) => node switch
        {
            null => null,
            ParenthesizedExpressionSyntax inner => Bound(inner.Expression),
            PostfixUnaryExpressionSyntax inner => Bound(inner.Operand),
            _ => model.GetOperation(node, cancellation),
        };

        return declaration switch
        {
            VariableDeclaratorSyntax variable => Bound(variable.Initializer?.Value),
            PropertyDeclarationSyntax property => Bound(property.Initializer?.Value ?? property.ExpressionBody?.Expression),
            ForEachStatementSyntax loop => Bound(loop.Expression),
            SingleVariableDesignationSyntax { Parent: PatternSyntax pattern } =>
                Bound(((pattern.Parent as UnaryPatternSyntax ?? (SyntaxNode)pattern).Parent as IsPatternExpressionSyntax)?.Expression),
            ParameterSyntax parameter when Bound(parameter.FirstAncestorOrSelf<LambdaExpressionSyntax>()) is
                IAnonymousFunctionOperation { Parent.Parent: IArgumentOperation { Parent: IInvocationOperation call } } &&
                parameter.Parent is LambdaExpressionSyntax or { Parent: LambdaExpressionSyntax } &&
                (IsOnRegexp(call) || IsLinq(call.TargetMethod, Selections) || IsLinq(call.TargetMethod, Projections)) => call.Receiver(),
            _ => null,
        };
    }
}
