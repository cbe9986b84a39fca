namespace RubyRegex.Syntax;

/// <summary>A valid pattern, parsed for one encoding, with its groups numbered and its references resolved.</summary>
/// <remarks>Nothing assigns its fields once it is made.</remarks>
internal sealed record SyntaxTree
{
    public required PatternSource Source;

    public required RegexpSyntax Syntax;

    /// <summary>The options as the caller gave them.</summary>
    public required RegexpOptions GivenOptions;

    /// <summary>The options given, with the dialect's own and those of Oniguruma's <c>(?CIL)</c> added.</summary>
    public required RegexpOptions Options;

    /// <summary>
    /// The encoding whose character codes the nodes hold. With no target asked for, this is Ruby's <c>Regexp#encoding</c>:
    /// US-ASCII unless it is fixed.
    /// </summary>
    public required RubyEncoding Encoding;

    /// <summary>Ruby's <c>fixed_encoding?</c>. In Oniguruma's dialects the encoding is always fixed, to the source's.</summary>
    public required bool IsEncodingFixed;

    /// <summary>Whether the nodes serve any ASCII-compatible encoding as they are, so that another target needs no second parse.</summary>
    public required bool IsEncodingNeutral;

    /// <summary>See <see cref="AsciiDependence"/>.</summary>
    public required bool HasCaselessUnicodeClass;

    public required SyntaxNode Root;

    /// <summary>The groups that capture; group 1 is at index 0.</summary>
    public required CaptureGroupNode[] Groups;

    /// <summary>How many groups a match reports, group 0 included.</summary>
    public int GroupCount => Groups.Length + 1;

    /// <summary>The names, in the order of their first groups.</summary>
    public required GroupName[] Names;

    /// <summary>The groups that some call names, ascending; 0 is the whole pattern.</summary>
    public required int[] CalledGroups;

    /// <summary>The groups written <c>(?@…)</c>, ascending.</summary>
    public required int[] HistoryGroups;

    /// <summary>The callouts; number 1 is at index 0.</summary>
    public required CalloutNode[] Callouts;

    /// <summary>Whether a verb can leave a mark on a match.</summary>
    public bool HasMarks;

    /// <summary>PCRE's <c>(*NOTEMPTY_ATSTART)</c>.</summary>
    public bool RejectsEmptyAtStart;

    /// <summary>Whether the pattern has a construct that <see cref="SyntaxBehaviors.Pcre1042"/> changes.</summary>
    public bool DependsOnPcreRelease;

    /// <summary>Whether a name that groups share stands for the first of them that is set, not the last.</summary>
    public bool SharedNameMeansFirst;

    /// <summary>The most backtracks that the pattern allows itself, as by PCRE's <c>(*LIMIT_MATCH=…)</c>.</summary>
    public long MatchLimit = long.MaxValue;

    /// <summary>The most bytes of stack that the pattern allows itself.</summary>
    public long StackLimit = long.MaxValue;

    /// <summary>What a verbose Ruby would print, if the parse was asked to collect it.</summary>
    public required PatternWarning[] Warnings;

    /// <summary>Each <see cref="CaptureGroupNode"/>'s number by its ordinal, or <see langword="null"/> when the two are the same.</summary>
    public required int[]? NumbersByOrdinal;

    public required int[][] GroupsByReference;

    public required LookbehindBranch[][] BranchesByLookbehind;

    /// <summary>Whether plain groups are switched off, as named groups make them in Ruby.</summary>
    public bool CapturesOnlyNames =>
        Names.Length > 0 && (GivenOptions & RegexpOptions.CaptureGroup) == 0 && Syntax.Has(SyntaxBehaviors.NamedGroupsDisablePlainGroups);

    /// <summary>A group's number, or 0 for a plain group that the pattern's named groups have switched off.</summary>
    public int NumberOf(CaptureGroupNode group) => NumbersByOrdinal is null ? group.Ordinal : NumbersByOrdinal[group.Ordinal];

    /// <summary>What a group holds; for group 0, the whole pattern.</summary>
    public SyntaxNode BodyOf(int group) => group == 0 ? Root : Groups[group - 1].Body;

    /// <summary>The numbers of the groups that a node mentions, ascending. Empty for a group that can never be set.</summary>
    public int[] GroupsOf(ReferenceNode reference) => GroupsByReference[reference.Target.Index];

    /// <summary>
    /// The whole body; or, where its alternatives differ in length, each of them. <c>(?&lt;=a|bc)</c> then means
    /// <c>(?:(?&lt;=a)|(?&lt;=bc))</c>, and <c>(?&lt;!a|bc)</c> means <c>(?&lt;!a)(?&lt;!bc)</c>.
    /// </summary>
    public LookbehindBranch[] BranchesOf(LookbehindNode lookbehind) => BranchesByLookbehind[lookbehind.Index];
}

/// <summary>A name and the numbers of its groups, ascending.</summary>
/// <param name="name">The name; from a source in an encoding that is not Unicode, its bytes, one to a char.</param>
/// <param name="groups">The numbers.</param>
internal sealed class GroupName(string name, int[] groups)
{
    public readonly string Name = name;
    public readonly int[] Groups = groups;
}
