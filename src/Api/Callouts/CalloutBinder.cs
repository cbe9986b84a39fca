using System.Collections.ObjectModel;
using RubyRegex.Syntax;

namespace RubyRegex.Api;

/// <summary>A callout of a pattern, with what it runs and its checked arguments.</summary>
internal sealed record BoundCallout(
    CalloutNode Node, CalloutHandler? Handler, CalloutDirections Directions, ReadOnlyCollection<object> Arguments);

/// <summary>Finds the handler of each callout when a regexp is built.</summary>
internal static class CalloutBinder
{
    public static BoundCallout[] Bind(SyntaxTree tree, CalloutTable table)
    {
        var arguments = new CalloutArguments(tree);
        return Array.ConvertAll(tree.Callouts, node => Bind(node, table, arguments));
    }

    private static BoundCallout Bind(CalloutNode node, CalloutTable table, CalloutArguments arguments)
    {
        if (node.Name is null)
        {
            // The program reaches a callout of contents only in the directions that the pattern names.
            return new(node, table.Contents, CalloutDirections.Both, new([]));
        }

        NamedCallout callout =
            table.Named.Concat(BuiltInCallouts.All).FirstOrDefault(each => each.Name == node.Name) ?? throw arguments.Undefined(node);
        return new(node, callout.Handler, callout.Directions, new(arguments.Read(node, callout.Parameters)));
    }
}
