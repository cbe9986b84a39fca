namespace RubyRegex.Syntax;

/// <summary>The parser with PCRE's tokens, groups and classes, and the way from such a pattern to its tree.</summary>
internal sealed class PcreParser : ExpressionParser
{
    /// <summary>The options that no other dialect has.</summary>
    public const RegexpOptions OwnOptions =
        RegexpOptions.UnicodeProperties | RegexpOptions.Ungreedy | RegexpOptions.Anchored | RegexpOptions.DollarEndOnly |
        RegexpOptions.FirstLine | RegexpOptions.DuplicateNames | RegexpOptions.AutoCallout;

    private readonly ParseContext _context;
    private readonly PcreLexer _lexer;
    private readonly PcreGroupParser _groups;

    private PcreParser(ParseContext context, PcreLexer lexer, PcreGroups groups)
        : base(context, lexer) => (_context, _lexer, _groups) = (context, lexer, new(context, this, groups));

    public static SyntaxTree Parse(
        PatternReader reader, PatternSource source, RegexpOptions given, RegexpOptions options, RegexpSyntax syntax)
    {
        var settings = LeadingSettings.Read(reader, syntax, options & ~PcreOptionLetters.Unnamed);
        var context = new ParseContext(reader, settings.Syntax, settings.Options, collectWarnings: false);
        var groups = new PcreGroups(context);
        var parser = new PcreParser(context, new(context, groups), groups);
        SyntaxNode root = parser.ParsePattern();
        var branches = new LookbehindBranch[context.LookbehindCount][];
        CaptureGroupNode[] numbered = groups.FirstOfEachNumber();
        var tree = new SyntaxTree
        {
            Source = source,
            Syntax = settings.Syntax,
            GivenOptions = given,
            Options = settings.Options,
            Encoding = reader.Encoding,
            IsEncodingFixed = true,
            IsEncodingNeutral = false,
            HasCaselessUnicodeClass = false,
            Root = root,
            Groups = numbered,
            Names = groups.Names(),
            CalledGroups = [],
            HistoryGroups = [],
            Callouts = context.Callouts?.ToArray() ?? [],
            HasMarks = parser._groups.HasMarks,
            RejectsEmptyAtStart = settings.RejectsEmptyAtStart,
            DependsOnPcreRelease = context.DependsOnPcreRelease,
            SharedNameMeansFirst = true,
            MatchLimit = settings.MatchLimit,
            StackLimit = settings.StackLimit(numbered.Length),
            Warnings = [],
            NumbersByOrdinal = groups.NumbersByOrdinal(),
            GroupsByReference = groups.Resolve(),
            BranchesByLookbehind = branches,
        };
        if (branches.Length > 0)
        {
            new PcreLookbehinds(reader, tree, groups.HasBranchReset).Measure(branches);
        }

        return tree;
    }

    protected override SyntaxNode? ParseGroup(int start, out RegexpOptions options) => _groups.Parse(start, out options);

    protected override SyntaxNode ParseClass(int start) => new PcreClassParser(_context, start).Parse();

    protected override SyntaxNode Quantify(SyntaxNode target, SourceSpan span) => target switch
    {
        // [[:<:]] is short for \b(?=\w), and [[:>:]] for \b(?<=\w), so a quantifier can leave out only the look-around.
        WordBoundaryNode { Type: WordBoundaryType.WordStart or WordBoundaryType.WordEnd } edge =>
            new WordBoundaryNode(span, _lexer.Quantifier.Min > 0 ? edge.Type : WordBoundaryType.Boundary, edge.IsAsciiOnly),
        AnchorNode or KeepNode or CalloutNode or VerbNode { Type: not VerbType.Accept } or WordBoundaryNode =>
            throw _context.Reader.Error(SyntaxError.CannotRepeat, _lexer.Start),
        _ => new QuantifierNode(span, target, _lexer.Quantifier.Min, _lexer.Quantifier.Max, _lexer.Quantifier.Mode),
    };
}
