using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace RubyRegex.Analyzers;

/// <summary>What the code around a constant regexp shows of how it is used.</summary>
/// <param name="operation">The construction, or the attribute.</param>
/// <param name="owner">The member or type that it is in.</param>
/// <param name="names">For finding the uses of whatever holds the regexp.</param>
/// <param name="cancellation">The compiler's token.</param>
internal sealed class Site(IOperation operation, ISymbol owner, NameUses names, CancellationToken cancellation)
{
    /// <summary>Whether it is there to fail: alone in a <c>try</c> for that exception, or in a test's <c>Throws</c>.</summary>
    public bool ExpectsSyntaxError => Ancestors.Any(outer => outer switch
    {
        ITryOperation { Body.Operations.Length: 1 } attempt => attempt.Catches.Any(clause => IsSyntaxError(clause.ExceptionType)),
        IInvocationOperation call => call.TargetMethod.TypeArguments.Any(IsSyntaxError),
        _ => false,
    });

    /// <summary>Whether all that can be seen is a test of yes or no, or the parsing of a record.</summary>
    public bool OnlyValidates => Holder is INamedTypeSymbol || (Calls.All(name => name is "IsMatch" or "CaseEquals") &&
        (Calls.Any() || Holder is { DeclaredAccessibility: > Accessibility.Private }));

    public bool IsLimitedElsewhere => Calls.Contains("WithLimits") || names.SetsDefaultTimeout(cancellation);

    /// <summary>Whether the same regexp is built again and again, and kept nowhere.</summary>
    public bool IsRebuilt =>
        operation is not IAttributeOperation && CanRunAgain && !Ancestors.Any(IsStore) && operation.Descendants().All(IsSameEachTime);

    private IEnumerable<IOperation> Ancestors
    {
        get
        {
            for (IOperation? outer = operation.Parent; outer is not null; outer = outer.Parent)
            {
                yield return outer;
            }
        }
    }

    private bool CanRunAgain => owner is IMethodSymbol { MethodKind: not MethodKind.StaticConstructor } method &&
        (method is not { IsStatic: true, Name: "Main" or WellKnownMemberNames.TopLevelStatementsEntryPointMethodName } ||
            Ancestors.Any(outer => outer is ILoopOperation or ILocalFunctionOperation));

    /// <summary>The local, member or record that is given the regexp, if one is.</summary>
    private ISymbol? Holder => Ancestors.FirstOrDefault(outer => outer is not IConversionOperation) switch
    {
        _ when operation is IAttributeOperation => owner,
        IVariableInitializerOperation { Parent: IVariableDeclaratorOperation declarator } => declarator.Symbol,
        IFieldInitializerOperation or IPropertyInitializerOperation => owner,
        IAssignmentOperation { Target: IMemberReferenceOperation target } => target.Member,
        _ => null,
    };

    /// <summary>The name of the method that each use of the regexp calls; null for another kind of use.</summary>
    private IEnumerable<string?> Calls => Holder switch
    {
        null => [Called(operation.Syntax)],
        INamedTypeSymbol => [],
        IMethodSymbol method => names.Of(method, cancellation).Select(use => Called(NameUses.Whole(use).Parent!)),
        var variable => names.Of(variable, cancellation).Where(use => !NameUses.IsWritten(use)).Select(Called),
    };

    private static string? Called(SyntaxNode use) =>
        (NameUses.Whole(use).Parent as MemberAccessExpressionSyntax)?.Name.Identifier.ValueText;

    private static bool IsSyntaxError(ITypeSymbol type) => type.IsLibraryType(nameof(RegexpSyntaxException));

    /// <summary>Whether what is inside an operation ends up in a member, or in a cache that asks for it once.</summary>
    private static bool IsStore(IOperation outer) => outer switch
    {
        IAssignmentOperation { Parent: IObjectOrCollectionInitializerOperation } => false,
        IAssignmentOperation { Target: IMemberReferenceOperation, Value.Type: var type } =>
            type is not ({ SpecialType: not SpecialType.None } or { Name: "MatchData" }),
        IAnonymousFunctionOperation { Symbol.ReturnType: var type } => type.IsRegexp(),
        _ => outer is ICoalesceAssignmentOperation,
    };

    private static bool IsSameEachTime(IOperation part) => part.ConstantValue.HasValue || part switch
    {
        IMemberReferenceOperation { Instance: null, Member.ContainingType: var type } =>
            type.IsInLibrary() || type.Name == nameof(TimeSpan),
        IInvocationOperation { Instance: null } call => call.TargetMethod.ContainingType.Name == nameof(TimeSpan),
        IInstanceReferenceOperation instance => instance.ReferenceKind == InstanceReferenceKind.ImplicitReceiver,
        IPropertyReferenceOperation or IObjectCreationOperation or IObjectOrCollectionInitializerOperation or IWithOperation => true,
        _ => part is IArgumentOperation or IConversionOperation or ISimpleAssignmentOperation or IDefaultValueOperation,
    };
}
