using RubyRegex.Engine;
using RubyRegex.Engine.Building;
using RubyRegex.Engine.Routines;
using RubyRegex.Engine.Searching;
using RubyRegex.Syntax;
using RubyRegex.Text;

namespace RubyRegex.Api;

/// <summary>What is known of a pattern once it is parsed, and its program for each encoding that it has met. Thread-safe.</summary>
/// <remarks>Ask for a program only inside a <see cref="BuildScope"/>.</remarks>
internal sealed class ParsedPattern
{
    // Ruby drops the bits of its options that mean nothing: 8, 64 and 128.
    private const RegexpOptions KnownOptions = (RegexpOptions)~0xC8;

    private readonly GeneratedRegexpV1? _generated;

    // Null for the defaults. A program that has no settings is spared the code that compares and prints them, which is large.
    private readonly RegexpSettings? _settings;
    private readonly RegexpOptions _givenOptions;
    private readonly bool _hasCaselessUnicodeClass;

    // Dropped once a program is built: most regexps need only one, and the tree is larger than the source.
    private SyntaxTree? _tree;
    private bool? _isValidInUtf8;
    private Choice[] _choices = [];

    public ParsedPattern(PatternSource source, RegexpOptions options, RegexpSettings? settings)
        : this(source, options, settings?.Syntax ?? RegexpSyntax.Ruby, settings)
    {
        SyntaxTree tree = _tree!;
        Callouts = tree.Callouts.Length == 0 ? null : CalloutBinder.Bind(tree, settings?.Callouts ?? CalloutTable.Empty);
        foreach (PatternWarning warning in tree.Warnings)
        {
            settings?.WarningHandler?.Invoke(warning.Message);
        }
    }

    /// <summary>For a pattern that has no callouts.</summary>
    public ParsedPattern(PatternSource source, RegexpOptions options, RegexpSyntax syntax, RegexpSettings? settings)
    {
        (Source, _givenOptions, Syntax, _settings) = (source, options & KnownOptions, syntax, settings);
        long sizeLimit = settings?.SizeLimit ?? PatternLimits.DefaultSize;
        SyntaxTree tree = _tree = PatternParser.ParseWithin(sizeLimit, source, _givenOptions, syntax, settings?.WarningHandler is not null);
        Programs = new(settings?.Execution ?? ExecutionMode.Auto, settings?.Switches ?? EngineSwitches.None, sizeLimit);
        Encoding = tree.Encoding;
        IsEncodingFixed = tree.IsEncodingFixed;
        _hasCaselessUnicodeClass = tree.HasCaselessUnicodeClass;
        GroupCount = tree.GroupCount;
        Names = tree.Names.Length == 0 ? GroupNames.None : new(tree.Names, tree.SharedNameMeansFirst);
        (MatchLimit, StackLimit) = (tree.MatchLimit, tree.StackLimit);
        CapturesOnlyNames = tree.CapturesOnlyNames;
        HasExtras = tree.HistoryGroups.Length > 0 || tree.HasMarks || tree.Callouts.Length > 0;
    }

    /// <summary>A pattern that the build has checked. It is parsed only if something needs the tree.</summary>
    public ParsedPattern(GeneratedRegexpV1 generated, GroupName[] names)
    {
        (_generated, _givenOptions, _isValidInUtf8) = (generated, generated.Options & KnownOptions, true);
        (Source, GroupCount, MatchLimit, StackLimit) = (new(generated.Source), generated.Summary.GroupCount, long.MaxValue, long.MaxValue);
        IsEncodingFixed = (generated.Flags & GeneratedFlags.IsEncodingFixed) != 0;
        CapturesOnlyNames = (generated.Flags & GeneratedFlags.CapturesOnlyNames) != 0;
        Names = new(names, (generated.Flags & GeneratedFlags.SharedNameMeansFirst) != 0);
        Programs = new(ExecutionMode.Auto, EngineSwitches.None, PatternLimits.DefaultSize);
        Programs.Generated = new(generated.Summary, generated.Chars, generated.Bytes, Programs, () => Tree);
    }

    public readonly PatternSource Source;

    public readonly PatternPrograms Programs;

    public string SourceText => field ??= Source.ToString();

    public RegexpSyntax Syntax => field ??= _generated!.Syntax;

    public RegexpSettings Settings =>
        _settings?.Options == _givenOptions ? _settings : (_settings ?? new(syntax: Syntax)) with { Options = _givenOptions };

    /// <summary>Ruby's <c>options</c>, which also tell whether the encoding turned out to be fixed.</summary>
    public RegexpOptions Options => IsEncodingFixed && Syntax.IsRuby ? _givenOptions | RegexpOptions.FixedEncoding : _givenOptions;

    public RubyEncoding Encoding => field ??= (_generated!.Flags & GeneratedFlags.IsUtf8) != 0 ? RubyEncoding.Utf8 : RubyEncoding.UsAscii;

    public readonly bool IsEncodingFixed;

    /// <summary>How many groups a match reports, group 0 included.</summary>
    public readonly int GroupCount;

    public bool HasGroups => GroupCount > 1;

    public readonly GroupNames Names;

    /// <inheritdoc cref="SyntaxTree.CapturesOnlyNames"/>
    public readonly bool CapturesOnlyNames;

    /// <summary>The limits that the pattern sets for itself, which settings cannot raise.</summary>
    public readonly long MatchLimit, StackLimit;

    public readonly BoundCallout[]? Callouts;

    /// <summary>Whether a match carries <see cref="MatchExtras"/>.</summary>
    public readonly bool HasExtras;

    /// <summary>The template that was last used, since a program tends to use one template with each regexp.</summary>
    public object? LastTemplate;

    /// <summary>The same for the last few templates that were given as spans.</summary>
    public object?[]? SpanTemplates;

    public RegexpFacts? Facts;

    /// <remarks>Parsing again is not charged, since what a build is charged must not depend on whether it was the first.</remarks>
    public SyntaxTree Tree => _tree ?? BuildMeter.Uncharged(() => PatternParser.Parse(Source, _givenOptions, Syntax));

    /// <summary>Whether it is known without building that <see cref="ServesAllUnicode"/> is false.</summary>
    public bool IsKnownToDependOnAscii =>
        IsEncodingFixed ? Encoding != RubyEncoding.Utf8 : _hasCaselessUnicodeClass || _isValidInUtf8 == false;

    private bool WarnsOfText => (_givenOptions & RegexpOptions.NoEncoding) != 0 && _settings?.WarningHandler is not null;

    /// <summary>The program for UTF-8 and for .NET strings; for a regexp that only another encoding suits, the one for that.</summary>
    public CompiledPattern MainProgram() => ProgramFor(IsEncodingFixed || !IsValidInUtf8() ? Encoding : RubyEncoding.Utf8);

    /// <summary>Whether <see cref="MainProgram"/> serves every Unicode text, so that a subject need not be looked at first.</summary>
    public bool ServesAllUnicode() => IsEncodingFixed ? Encoding == RubyEncoding.Utf8 : !WarnsOfText && !DependsOnAscii();

    /// <summary>Builds the programs for chars and for the bytes that the pattern suits best.</summary>
    public void Prepare()
    {
        CompiledPattern main = MainProgram();
        foreach (CompiledPattern program in (CompiledPattern[])[main, ServesAllUnicode() ? main : ProgramFor(Encoding)])
        {
            if (program.Pattern.Encoding.IsAsciiCompatible)
            {
                program.Prepare<char>();
            }

            program.Prepare<byte>();
        }
    }

    /// <summary>What <see cref="ProgramFor(RubyEncoding, bool)"/> has given before, and would give again with no effect.</summary>
    public CompiledPattern? KnownProgramFor(RubyEncoding textEncoding, bool isAscii)
    {
        foreach (Choice choice in _choices)
        {
            if (choice.Encoding == textEncoding && choice.IsAscii == isAscii)
            {
                return choice.Program;
            }
        }

        return null;
    }

    public CompiledPattern ProgramFor(RubyEncoding textEncoding, bool isAscii)
    {
        CompiledPattern program = ProgramFor(EncodingFor(textEncoding, isAscii));
        if (!WarnsOfText && !Programs.Account.HasOverflowed && KnownProgramFor(textEncoding, isAscii) is null)
        {
            _choices = [.. _choices, new(textEncoding, isAscii, program)];
        }

        return program;
    }

    /// <summary>Ruby's choice of the encoding to match in.</summary>
    private RubyEncoding EncodingFor(RubyEncoding textEncoding, bool isAscii)
    {
        if (textEncoding == Encoding)
        {
            return Encoding;
        }

        // Oniguruma converts a pattern for UTF-16 and UTF-32, where Ruby refuses. The characters' codes are the same in all.
        if (!textEncoding.IsAsciiCompatible && !Syntax.IsRuby && (Encoding == RubyEncoding.Utf8 || Encoding == RubyEncoding.UsAscii))
        {
            return textEncoding;
        }

        if (!textEncoding.IsAsciiCompatible || (IsEncodingFixed && !(isAscii && Encoding.IsAsciiCompatible)))
        {
            throw new RegexpEncodingException(
                $"incompatible encoding regexp match ({Encoding.InspectName} regexp with {textEncoding.InspectName} string)",
                isCompatibilityError: true)
            {
                Hint = Encoding.Name == "Windows-31J" && Spans.IsAscii(Source.Bytes.Span) ? ErrorDisplay.FlagS : null,
            };
        }

        if (!isAscii && WarnsOfText && textEncoding != RubyEncoding.Binary)
        {
            _settings!.WarningHandler!($"historical binary regexp match /.../n against {textEncoding.Name} string");
        }

        bool keepsOwn = IsEncodingFixed || (isAscii && (textEncoding != RubyEncoding.Utf8 || DependsOnAscii()));
        return keepsOwn ? Encoding : textEncoding;
    }

    private CompiledPattern ProgramFor(RubyEncoding encoding)
    {
        CompiledPattern program = Programs.For(encoding, () => Tree);
        _tree = null;
        return program;
    }

    /// <summary>Whether text that is all ASCII needs the program for US-ASCII, which is the one that Ruby gives it.</summary>
    private bool DependsOnAscii() => _hasCaselessUnicodeClass || !IsValidInUtf8();

    /// <summary>A few patterns are valid in US-ASCII alone, such as <c>\xFF</c> in a source of that encoding.</summary>
    private bool IsValidInUtf8() => _isValidInUtf8 ??= TryBuildForUtf8();

    private bool TryBuildForUtf8()
    {
        try
        {
            ProgramFor(RubyEncoding.Utf8);
            return true;
        }
        catch (ArgumentException exception) when (exception is RegexpSyntaxException or RegexpEncodingException)
        {
            return false;
        }
    }

    private sealed class Choice(RubyEncoding encoding, bool isAscii, CompiledPattern program)
    {
        public readonly RubyEncoding Encoding = encoding;
        public readonly bool IsAscii = isAscii;
        public readonly CompiledPattern Program = program;
    }
}
