using RubyRegex.Text;

namespace RubyRegex.Syntax;

/// <summary>The way from a pattern's source to its syntax tree. Whatever can make a pattern invalid is found here.</summary>
internal static class PatternParser
{
    private const RegexpOptions BothCaptureOptions = RegexpOptions.CaptureGroup | RegexpOptions.DontCaptureGroup;

    /// <summary>Parses a pattern as <c>Regexp.new</c> does, which also settles its encoding.</summary>
    /// <exception cref="RegexpSyntaxException">The pattern is not valid.</exception>
    public static SyntaxTree Parse(PatternSource source, RegexpOptions options, RegexpSyntax syntax, bool collectWarnings = false)
    {
        if (source.Length > PatternLimits.MaxLength)
        {
            throw Refusal(SyntaxError.PatternTooLong, source, PatternLimits.MaxLength);
        }

        PreparedPattern prepared = HasRubyEscapes(syntax)
            ? PreparedPattern.ForRuby(source, options)
            : PreparedPattern.AsWritten(source, options, source.Encoding);
        return Build(source, options, syntax, prepared, collectWarnings);
    }

    /// <summary>The same, refusing a pattern that takes more than its share of a size limit.</summary>
    /// <exception cref="RegexpSyntaxException">The pattern is not valid, or too large.</exception>
    public static SyntaxTree ParseWithin(
        long size, PatternSource source, RegexpOptions options, RegexpSyntax syntax, bool collectWarnings,
        CancellationToken cancellation = default)
    {
        try
        {
            return new BuildMeter(size / PatternLimits.SizePerParsedByte, cancellation)
                .Run(() => Parse(source, options, syntax, collectWarnings));
        }
        catch (BuildTooLargeException)
        {
            throw Refusal(SyntaxError.PatternTooLarge, source, 0);
        }
    }

    /// <summary>Parses a pattern again for a subject's encoding, as Ruby does when the regexp's own is not fixed.</summary>
    /// <exception cref="RegexpSyntaxException">The pattern is not valid in that encoding.</exception>
    /// <exception cref="RegexpEncodingException">Its escapes are not.</exception>
    public static SyntaxTree Retarget(SyntaxTree tree, RubyEncoding target)
    {
        if (tree.IsEncodingNeutral || tree.Encoding == target)
        {
            return tree with { Encoding = target };
        }

        PreparedPattern prepared = HasRubyEscapes(tree.Syntax)
            ? PreparedPattern.ForRubySubject(tree.Source, tree.GivenOptions, target)
            : PreparedPattern.AsWritten(tree.Source, tree.GivenOptions, target);
        return Build(tree.Source, tree.GivenOptions, tree.Syntax, prepared with { IsFixed = tree.IsEncodingFixed }, collectWarnings: false);
    }

    /// <summary>Parses a pattern without Ruby's first pass, so that <c>\u</c> is only a letter.</summary>
    /// <exception cref="RegexpSyntaxException">The pattern is not valid when read that way.</exception>
    public static SyntaxTree ParseAsWritten(PatternSource source, RegexpOptions options, RegexpSyntax syntax, RubyEncoding encoding) =>
        Build(source, options, syntax, PreparedPattern.AsWritten(source, options, encoding), collectWarnings: false);

    /// <summary>Whether a parse finds no fault.</summary>
    public static bool Accepts(Func<SyntaxTree> parse)
    {
        try
        {
            parse();
            return true;
        }
        catch (RegexpSyntaxException)
        {
            return false;
        }
    }

    // The message leaves out the pattern, which may be megabytes long.
    private static RegexpSyntaxException Refusal(SyntaxError error, PatternSource source, int offset) =>
        new(error.Reason, error.Kind, error.Reason, source.ToString(), offset);

    private static bool HasRubyEscapes(RegexpSyntax syntax) => syntax.Rules.HasFirstPass && syntax.MetaCharacters.Escape == '\\';

    private static SyntaxTree Build(
        PatternSource source, RegexpOptions given, RegexpSyntax syntax, PreparedPattern prepared, bool collectWarnings)
    {
        var reader = new PatternReader(prepared.Text, prepared.Encoding, source, given);
        RegexpOptions options = (given | syntax.Options) & ~ParseContext.AsciiTypes;
        options &= (options & RegexpOptions.NegateSingleline) != 0 ? ~RegexpOptions.Singleline : options;
        if ((options & BothCaptureOptions) == BothCaptureOptions)
        {
            throw reader.Error(SyntaxError.ContradictoryOptions, 0);
        }

        if (syntax.Family is DialectFamily.Pcre)
        {
            return PcreParser.Parse(reader, source, given, options, syntax);
        }

        if ((options & PcreParser.OwnOptions) != 0)
        {
            throw reader.Error(PcreError.OptionOfPcre(options & PcreParser.OwnOptions), 0);
        }

        var context = new ParseContext(reader, syntax, options, collectWarnings);
        SyntaxNode root = new ExpressionParser(context, new(context)).ParsePattern();
        var numbering = new GroupNumbering(context);
        LookbehindBranch[][] branches = context.LookbehindCount == 0 ? [] : new LookbehindBranch[context.LookbehindCount][];
        var tree = new SyntaxTree
        {
            Source = source,
            Syntax = syntax,
            GivenOptions = given,
            Options = context.PatternOptions,
            Encoding = prepared.Encoding,
            IsEncodingFixed = prepared.IsFixed,
            IsEncodingNeutral = prepared.IsNeutral && !context.DependsOnEncoding,
            HasCaselessUnicodeClass = context.HasCaselessUnicodeClass,
            Root = root,
            Groups = numbering.Groups,
            Names = numbering.Names,
            CalledGroups = numbering.Resolve(),
            HistoryGroups = numbering.HistoryGroups(),
            Callouts = context.Callouts?.ToArray() ?? [],
            Warnings = context.Warnings?.ToArray() ?? [],
            NumbersByOrdinal = numbering.NumbersByOrdinal,
            GroupsByReference = numbering.GroupsByReference,
            BranchesByLookbehind = branches,
        };
        TreeCheck.Run(context, tree, numbering, branches);
        return tree.IsEncodingNeutral && context.DependsOnEncoding ? tree with { IsEncodingNeutral = false } : tree;
    }
}
