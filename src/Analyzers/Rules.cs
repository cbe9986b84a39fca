using Microsoft.CodeAnalysis;

namespace RubyRegex.Analyzers;

/// <summary>The diagnostics. Errors about the attribute come from the generator, so they show even where analyzers do not run.</summary>
internal static class Rules
{
    public static readonly DiagnosticDescriptor InvalidPattern = Warning(Ids.InvalidPattern, "The pattern is not valid", "{0}");

    public static readonly DiagnosticDescriptor InvalidGeneratedPattern =
        Error(Ids.InvalidGeneratedPattern, "The pattern of a generated regexp is not valid", "{0}");

    public static readonly DiagnosticDescriptor RubyWarning = Warning(Ids.RubyWarning, "Ruby warns of the pattern", "{0}");

    public static readonly DiagnosticDescriptor MissingGroup = Warning(Ids.MissingGroup, "The regexp has no such group", "{0}");

    public static readonly DiagnosticDescriptor DollarInTemplate =
        Warning(Ids.DollarInTemplate, "A template uses .NET's spelling", "'{0}' is plain text in a template; {1}");

    public static readonly DiagnosticDescriptor LineAnchors = Suggestion(
        Ids.LineAnchors,
        "Line anchors validate only one line",
        @"^ and $ match at every line, so one valid line lets the whole input pass; use \A and \z");

    public static readonly DiagnosticDescriptor Unbounded = Suggestion(
        Ids.Unbounded, "The pattern is not linear and has no timeout", "With {0} a search can take more than linear time; set a timeout");

    public static readonly DiagnosticDescriptor Rebuilt = Suggestion(
        Ids.Rebuilt, "A constant regexp is rebuilt on every call", "This regexp is rebuilt each time; keep it in a static field");

    public static readonly DiagnosticDescriptor WrongTarget =
        Error(Ids.WrongTarget, "The declaration cannot take a generated regexp", "For [GeneratedRegexp], '{0}' must {1}");

    public static readonly DiagnosticDescriptor ParameterWithoutGroup =
        Error(Ids.ParameterWithoutGroup, "A parameter has no group", "The parameter '{0}' needs a group {1}, and {2}");

    public static readonly DiagnosticDescriptor ParameterNotNullable =
        Error(
            Ids.ParameterNotNullable,
            "A parameter needs a default, or must be nullable",
            "The group '{1}' can be unset, so '{0}' must have a default or be nullable{2}");

    public static readonly DiagnosticDescriptor ParameterNotParsable = Error(
        Ids.ParameterNotParsable,
        "A parameter's type cannot be read from text",
        "'{0}' cannot be read from text; pass by value a string, a particular enum, or a type with a static TryParse");

    public static readonly DiagnosticDescriptor WrongGroupAttribute =
        Error(Ids.WrongGroupAttribute, "A parameter's RegexpGroup attribute is wrong", "The [RegexpGroup] of '{0}' {1}");

    public static readonly DiagnosticDescriptor MatchAsList = Misuse(
        Ids.MatchAsList, "A match is used as a list", "C# would take the length of the matched text for the number of groups; {0}");

    public static readonly DiagnosticDescriptor RegexpNotBound = Misuse(
        Ids.RegexpNotBound,
        "The configuration binder's generator cannot read a Regexp",
        "The configuration binder's generator cannot read a Regexp, so {0} would not be set; {1}");

    public static readonly DiagnosticDescriptor ParserNotSeen = Misuse(
        Ids.ParserNotSeen,
        "The generator of request delegates cannot see a generated TryParse",
        "The generator of request delegates cannot see that '{0}' is parsed from text; add ': IParsable<{0}>' to its declaration");

    public static Diagnostic At(this DiagnosticDescriptor rule, Location location, params object[] arguments) =>
        Diagnostic.Create(rule, location, arguments);

    public static Diagnostic At(this DiagnosticDescriptor rule, Location location, Repair? repair, params object[] arguments) =>
        Diagnostic.Create(rule, location, repair?.ToProperties(), arguments);

    private static DiagnosticDescriptor Error(string id, string title, string message) =>
        new(id, title, message, nameof(RubyRegex), DiagnosticSeverity.Error, true, customTags: WellKnownDiagnosticTags.NotConfigurable);

    private static DiagnosticDescriptor Misuse(string id, string title, string message) =>
        new(id, title, message, nameof(RubyRegex), DiagnosticSeverity.Error, isEnabledByDefault: true);

    private static DiagnosticDescriptor Warning(string id, string title, string message) =>
        new(id, title, message, nameof(RubyRegex), DiagnosticSeverity.Warning, isEnabledByDefault: true);

    private static DiagnosticDescriptor Suggestion(string id, string title, string message) =>
        new(id, title, message, nameof(RubyRegex), DiagnosticSeverity.Info, isEnabledByDefault: true);
}
