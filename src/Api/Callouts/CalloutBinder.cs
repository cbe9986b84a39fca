using System.Collections.ObjectModel;
using System.Globalization;
using RubyRegex.Syntax;

namespace RubyRegex.Api;

/// <summary>A callout of a pattern, with what it runs and its checked arguments.</summary>
internal sealed record BoundCallout(
    CalloutNode Node, CalloutHandler? Handler, CalloutDirections Directions, ReadOnlyCollection<object> Arguments);

/// <summary>Finds the handler of each callout when a regexp is built, and checks the arguments. The messages are Oniguruma's.</summary>
internal sealed class CalloutBinder(SyntaxTree tree, CalloutTable table)
{
    private const string InvalidArgument = "invalid callout arg";

    private readonly ILookup<string?, int> _numbersByTag = tree.Callouts.ToLookup(static node => node.Tag, static node => node.Number);

    public static BoundCallout[] Bind(SyntaxTree tree, CalloutTable table) =>
        Array.ConvertAll(tree.Callouts, new CalloutBinder(tree, table).Bind);

    public static bool IsCharacter(string text) => text.Length > 0 && text.Length == (char.IsHighSurrogate(text[0]) ? 2 : 1);

    private BoundCallout Bind(CalloutNode node)
    {
        if (node.Name is null)
        {
            // The program reaches a callout of contents only in the directions that the pattern names.
            return new(node, table.Contents, CalloutDirections.Both, new([]));
        }

        NamedCallout callout = table.Named.Concat(BuiltInCallouts.All).FirstOrDefault(each => each.Name == node.Name) ??
            throw Error(node, "undefined callout name");
        if (node.Arguments.Length > callout.Parameters.Count)
        {
            throw Error(node, InvalidArgument);
        }

        object[] arguments = [.. callout.Parameters.Select((parameter, i) => i < node.Arguments.Length
            ? Read(node, node.Arguments[i], parameter.Types)
            : parameter.Default ?? throw Error(node, InvalidArgument))];
        return new(node, callout.Handler, callout.Directions, new(arguments));
    }

    private object Read(CalloutNode node, string text, CalloutTypes types)
    {
        if (types.HasFlag(CalloutTypes.Number) &&
            long.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out long number))
        {
            return number;
        }

        if (types.HasFlag(CalloutTypes.Tag) && _numbersByTag.Contains(text))
        {
            return new CalloutReference(_numbersByTag[text].First());
        }

        return types.HasFlag(CalloutTypes.Text) || (types.HasFlag(CalloutTypes.Character) && IsCharacter(text))
            ? text
            : throw Error(node, types.HasFlag(CalloutTypes.Tag) ? "invalid callout tag name" : InvalidArgument);
    }

    private RegexpSyntaxException Error(CalloutNode node, string reason) => new(
        $"{reason}: {SourceRenderer.ForMessage(tree.Source, tree.Options)}",
        RegexpErrorKind.InvalidCallout,
        reason,
        tree.Source.ToString(),
        node.Span.Start);
}
