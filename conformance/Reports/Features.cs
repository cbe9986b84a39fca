using RubyRegex.Syntax;

namespace RubyRegex.Conformance;

/// <summary>Files each case under one feature: the rarest that it uses, which is the likeliest cause of a failure.</summary>
internal static class Features
{
    private static readonly (string Name, Func<Usage, bool> Applies)[] Rarest =
    [
        ("PCRE's dialect", usage => usage.Case.IsPcre),
        ("Oniguruma's dialects", usage => usage.Case.IsOtherDialect),
        ("calls of a host", usage => usage.Case.Operation is "frame" or "literal" or "new"),
        ("encodings", usage => usage.Flags.Any("nf".Contains) || usage.Case.Question.Contains("{\"hex\":", StringComparison.Ordinal)),
        ("invalid patterns", usage => usage.Case.ExpectedError == "RegexpError"),
        ("warnings", usage => usage.Case.Operation == "warnings"),
        ("StringScanner", usage => usage.Case.Operation == "strscan"),
        ("inspect, escape and union", usage => usage.Case.Operation is "describe" or "escape" or "union"),
        ("absence operator", usage => usage.Has<AbsenceNode>()),
        ("subexpression calls", usage => usage.Has<SubexpressionCallNode>()),
        ("conditionals", usage => usage.Has<ConditionalNode>()),
        (@"\K and \G", usage => usage.Nodes.Exists(node => node is KeepNode or AnchorNode { Type: AnchorType.MatchStart })),
        (@"\X and \R", usage => usage.Has<TextSegmentNode>() || usage.Has<LinebreakNode>()),
        ("look-behind", usage => usage.Has<LookbehindNode>()),
        ("back-references", usage => usage.Has<BackreferenceNode>()),
        ("atomic and possessive", usage => usage.Nodes.Exists(IsAtomic)),
        ("look-ahead", usage => usage.Has<LookaheadNode>()),
        ("Unicode properties", usage => usage.Has<PropertyNode>()),
        ("POSIX brackets", usage => usage.Has<PosixBracketNode>()),
        ("case folding", usage => usage.Flags.Contains('i') || usage.Nodes.Exists(IgnoresCase)),
        ("sub and gsub", usage => usage.Case.Operation is "sub" or "gsub"),
        ("split and partition", usage => usage.Case.Operation is "split" or "partition" or "rpartition"),
        ("backward search", usage => usage.Case.Operation == "rindex"),
        ("MatchData", usage => usage.Case.Operation == "match_data"),
        ("named groups", usage => usage.Nodes.Exists(node => node is CaptureGroupNode { Name: not null })),
        ("options and comments", usage => usage.Flags.Length > 0 || usage.Has<OptionsGroupNode>() || usage.HasComment),
        ("anchors and boundaries", usage => usage.Has<AnchorNode>() || usage.Has<WordBoundaryNode>()),
        ("character classes", usage => usage.Has<CharacterClassNode>() || usage.Has<CharacterTypeNode>()),
        ("quantifiers", usage => usage.Has<QuantifierNode>()),
        ("groups and alternation", usage => usage.Has<EnclosingNode>() || usage.Has<AlternationNode>()),
        ("literals and escapes", _ => true),
    ];

    /// <summary>From the plainest to the rarest.</summary>
    public static IReadOnlyList<string> All { get; } = [.. Rarest.Select(feature => feature.Name).Reverse()];

    public static string Of(TestCase testCase)
    {
        var usage = new Usage(testCase);
        return Array.Find(Rarest, feature => feature.Applies(usage)).Name;
    }

    private static bool IsAtomic(SyntaxNode node) => node is AtomicGroupNode or QuantifierNode { Mode: QuantifierMode.Possessive };

    private static bool IgnoresCase(SyntaxNode node) => node is LiteralNode { IgnoreCase: true } or CharacterClassNode { IgnoreCase: true };

    private sealed record Usage(TestCase Case)
    {
        public string Flags => Case["flags"] as string ?? "";

        public bool HasComment => Case["pattern"] is string pattern && pattern.Contains("(?#", StringComparison.Ordinal);

        public List<SyntaxNode> Nodes => field ??= Spelling.Of(Case["pattern"], Flags)?.Nodes ?? [];

        public bool Has<TNode>() => Nodes.Exists(node => node is TNode);
    }
}
