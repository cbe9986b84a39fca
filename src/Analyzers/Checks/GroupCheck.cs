using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Operations;
using SyntaxTree = RubyRegex.Syntax.SyntaxTree;

namespace RubyRegex.Analyzers;

/// <summary>Checks the groups that a call or an indexer asks for, by name, by number or in a template.</summary>
internal sealed class GroupCheck(Origins origins)
{
    public void Run(OperationAnalysisContext context)
    {
        switch (context.Operation)
        {
            case IPropertyReferenceOperation { Property.ContainingType: var type } indexer when type.IsInLibrary():
                CheckArguments(context, type, indexer.Instance, indexer.Arguments);
                break;
            case IInvocationOperation { TargetMethod.ContainingType: var type } call when type.IsInLibrary():
                CheckArguments(context, type, call.Receiver(), call.Arguments);
                break;
        }
    }

    private void CheckArguments(
        OperationAnalysisContext context, ITypeSymbol type, IOperation? receiver, IEnumerable<IArgumentOperation> arguments)
    {
        bool isOfMatch = type.Name is "MatchData" or "ByteMatchData" or "StreamMatch" or "ApproximateMatch" or "ByteApproximateMatch";
        foreach (IArgumentOperation argument in arguments)
        {
            bool isTemplate = argument.Parameter?.Name is "template" or "replacement";
            if (isTemplate || (isOfMatch && argument.Parameter?.Name is "name" or "group" or "groups"))
            {
                foreach (IOperation constant in Constants(argument.Value))
                {
                    Check(context, receiver, constant, isTemplate);
                }
            }
        }
    }

    /// <summary>The constant in an argument, also where it becomes a <c>GroupKey</c> or a span, or those of a list.</summary>
    private static IEnumerable<IOperation> Constants(IOperation value) => value switch
    {
        { ConstantValue.Value: string or int } or IUtf8StringOperation => [value],
        IConversionOperation conversion when conversion.Type.IsLibraryType("GroupKey") || conversion.Type?.IsText() == true =>
            Constants(conversion.Operand),
        IArrayCreationOperation { Initializer: { } list } => list.ElementValues.SelectMany(Constants),
        _ => [],
    };

    private void Check(OperationAnalysisContext context, IOperation? receiver, IOperation constant, bool isTemplate)
    {
        object key = (constant as IUtf8StringOperation)?.Value ?? constant.ConstantValue.Value!;
        if (key is <= 0 || (isTemplate && ((string)key).IndexOfAny(['\\', '$']) < 0) ||
            origins.Of(receiver, context.CancellationToken) is not { } tree)
        {
            return;
        }

        StringMap Map() => new(constant.Syntax, constant.SemanticModel!, context.CancellationToken);
        if (isTemplate)
        {
            new TemplateCheck((string)key, tree, new(Map)).Run(context.ReportDiagnostic);
        }
        else if (MissingGroupMessage(tree, key) is { } message)
        {
            Location location = key is string name ? Map().Locate(new(0, name.Length)) : constant.Syntax.GetLocation();
            context.ReportDiagnostic(Rules.MissingGroup.At(location, message));
        }
    }

    /// <summary>What to say if the pattern has no group of a name or a number.</summary>
    public static string? MissingGroupMessage(SyntaxTree tree, object key) => key switch
    {
        string name when !tree.Names.Any(each => each.Name == name) => $"The regexp has no group named '{name}'" +
            (tree.Names.Length > 0 ? $"; it has {string.Join(", ", tree.Names.Select(each => each.Name))}" : ""),
        int number when number >= tree.GroupCount => $"The regexp has no group {number}" +
            (tree.CapturesOnlyNames ? "; beside named groups, plain ones do not capture" : ""),
        _ => null,
    };
}
