using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace RubyRegex.Analyzers;

/// <summary>The arguments of a <c>[GeneratedRegexp]</c>.</summary>
internal sealed record RegexpAttribute(string? Source, RegexpOptions Options, string? SyntaxName, int TimeoutMilliseconds)
{
    public const string Name = "GeneratedRegexpAttribute";

    /// <summary>If the source is a grok pattern, the files that have its entries.</summary>
    public ValueList<string>? GrokFiles { get; init; }

    public RegexpSyntax? Syntax => SyntaxName is null ? RegexpSyntax.Ruby : RegexpSyntax.Find(SyntaxName);

    /// <summary>The options as C#.</summary>
    public string OptionsCode => $"(global::RubyRegex.RegexpOptions)({Code.Number((int)Options)})";

    /// <summary>The dialect as C#, unless it is Ruby's or unknown. Naming its property lets the others be trimmed away.</summary>
    public string? SyntaxCode => Syntax is { IsRuby: false } syntax
        ? "global::RubyRegex.RegexpSyntax." +
            typeof(RegexpSyntax).GetProperties().First(each => each.GetMethod.IsStatic && syntax.Equals(each.GetValue(null))).Name
        : null;

    /// <summary>Reads a symbol's attribute, if it has one whose pattern is complete. Only the generator expands grok.</summary>
    public static RegexpAttribute? On(ISymbol symbol) =>
        DataOn(symbol) is { } found && Of(found) is { GrokFiles: null } plain ? plain : null;

    public static AttributeData? DataOn(ISymbol symbol) =>
        symbol.GetAttributes().FirstOrDefault(data => data.AttributeClass.IsLibraryType(Name));

    /// <summary>Reads the attribute, unless the compiler has an error for it.</summary>
    public static RegexpAttribute? Of(AttributeData data)
    {
        TypedConstant Argument(string name) => data.NamedArguments.FirstOrDefault(argument => argument.Key == name).Value;
        object? Named(string name) => Argument(name).Value;
        return data.ConstructorArguments is [{ Kind: not TypedConstantKind.Error } source, { Value: int options }]
            ? new(
                source.Value as string,
                (RegexpOptions)(Named(nameof(Options)) as int? ?? options),
                Named(nameof(Syntax)) as string,
                Named(nameof(TimeoutMilliseconds)) as int? ?? 0)
            {
                GrokFiles = Argument(nameof(GrokFiles)) is { Kind: TypedConstantKind.Array, IsNull: false } files
                    ? new(files.Values.Select(file => file.Value as string ?? ""))
                    : null,
            }
            : null;
    }

    /// <summary>The expression that gives the pattern.</summary>
    public static SyntaxNode SourceIn(AttributeSyntax attribute) => attribute.ArgumentList!.Arguments
        .First(argument => argument.NameColon is null or { Name.Identifier.ValueText: "pattern" }).Expression;

    public ConstantPattern Parse(CancellationToken cancellation) =>
        Source is null ? ConstantPattern.Refused("the pattern is null")
        : Syntax is not { } syntax ? ConstantPattern.Refused($"there is no dialect named '{SyntaxName}'")
        : TimeoutMilliseconds < Timeout.Infinite ? ConstantPattern.Refused("the timeout must be positive, or -1 for none")
        : ConstantPattern.Of(Source, new(Options, syntax, IsLimited: TimeoutMilliseconds != 0), cancellation);
}
