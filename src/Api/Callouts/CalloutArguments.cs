using System.Globalization;
using RubyRegex.Syntax;

namespace RubyRegex.Api;

/// <summary>Checks and reads the arguments of a pattern's named callouts. The messages are Oniguruma's.</summary>
/// <remarks>The analyzer compiles this too, so it knows nothing of handlers.</remarks>
internal sealed class CalloutArguments(SyntaxTree tree)
{
    private const string InvalidArgument = "invalid callout arg";

    private static readonly CalloutParameter Operand = new(CalloutTypes.Number | CalloutTypes.Tag);

    private readonly ILookup<string?, int> _numbersByTag = tree.Callouts.ToLookup(static node => node.Tag, static node => node.Number);

    /// <summary>The parameters of one of Oniguruma's own callouts; <see langword="null"/> for any other name.</summary>
    public static CalloutParameter[]? OfBuiltIn(string name) => name switch
    {
        "FAIL" or "MISMATCH" or "SKIP" => [],
        "ERROR" => [new(CalloutTypes.Number, (long)RegexpCalloutException.AbortCode)],
        "CMP" => [Operand, new(CalloutTypes.Text), Operand],
        "MAX" => [Operand, new(CalloutTypes.Character, "X")],
        "COUNT" or "TOTAL_COUNT" => [new(CalloutTypes.Character, ">")],
        _ => null,
    };

    public static bool IsCharacter(string text) => text.Length > 0 && text.Length == (char.IsHighSurrogate(text[0]) ? 2 : 1);

    public RegexpSyntaxException Undefined(CalloutNode node) => Error(node, "undefined callout name");

    /// <exception cref="RegexpSyntaxException">The arguments do not suit the parameters.</exception>
    public object[] Read(CalloutNode node, IReadOnlyList<CalloutParameter> parameters) => node.Arguments.Length > parameters.Count
        ? throw Error(node, InvalidArgument)
        : [.. parameters.Select((parameter, i) => i < node.Arguments.Length
            ? Read(node, node.Arguments[i], parameter.Types)
            : parameter.Default ?? throw Error(node, InvalidArgument))];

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
