namespace RubyRegex.Analyzers;

/// <summary>The identifiers of the diagnostics. Users put them in configuration, so each keeps its meaning for good.</summary>
internal static class Ids
{
    public const string InvalidPattern = "RBRE001";
    public const string InvalidGeneratedPattern = "RBRE002";
    public const string RubyWarning = "RBRE003";
    public const string MissingGroup = "RBRE004";
    public const string DollarInTemplate = "RBRE005";
    public const string LineAnchors = "RBRE006";
    public const string Unbounded = "RBRE007";
    public const string Rebuilt = "RBRE008";
    public const string WrongTarget = "RBRE009";
    public const string ParameterWithoutGroup = "RBRE010";
    public const string ParameterNotNullable = "RBRE011";
    public const string ParameterNotParsable = "RBRE012";
    public const string MatchAsList = "RBRE013";
    public const string RegexpNotBound = "RBRE014";
    public const string ParserNotSeen = "RBRE015";
    public const string WrongGroupAttribute = "RBRE016";
}
