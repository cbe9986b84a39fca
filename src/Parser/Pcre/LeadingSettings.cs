namespace RubyRegex.Syntax;

/// <summary>The dialect and options of a pattern, once the settings at its very start, such as <c>(*CRLF)</c>, have been read.</summary>
internal sealed record LeadingSettings(RegexpSyntax Syntax, RegexpOptions Options, bool RejectsEmptyAtStart = false)
{
    private const long NoLimit = uint.MaxValue;
    private const int BytesPerKibibyte = 1024;

    // What one level of depth takes in PCRE2's own matcher.
    private const int BytesPerFrame = 128, FrameBytesPerGroup = 16;

    /// <summary>In backtracks; <see cref="long.MaxValue"/> for none.</summary>
    public long MatchLimit => Matches == NoLimit ? long.MaxValue : Math.Max(Matches, 1);

    private long Matches { get; init; } = NoLimit;

    private long Kibibytes { get; init; } = NoLimit;

    private long Depth { get; init; } = NoLimit;

    public static LeadingSettings Read(PatternReader reader, RegexpSyntax syntax, RegexpOptions options)
    {
        var settings = new LeadingSettings(syntax, options);
        for (int start = 0; reader.Peek() == '(' && reader.Peek(1) == '*'; start = reader.Position)
        {
            reader.Position += 2;
            string name = PcreNames.ReadWord(reader);
            if (name is "LIMIT_HEAP" or "LIMIT_MATCH" or "LIMIT_DEPTH" or "LIMIT_RECURSION" && reader.TrySkip('='))
            {
                bool hasDigit = Digits.ValueOf(reader.Peek()) < Digits.Decimal;
                long limit = reader.ReadNumber(Digits.Decimal);
                settings = hasDigit && limit <= NoLimit && reader.TrySkip(')')
                    ? settings.With(name, limit)
                    : throw reader.Error(PcreError.BadSetting, start);
            }
            else if (name is "CASELESS_RESTRICT" or "TURKISH_CASING")
            {
                throw reader.Error(PcreError.Unsupported(RegexpErrorKind.InvalidOption, $"(*{name})"), start);
            }
            else if (reader.TrySkip(')') && settings.With(name) is { } changed)
            {
                settings = changed;
            }
            else
            {
                reader.Position = start;
                break;
            }
        }

        return settings;
    }

    /// <summary>In bytes, for a pattern with so many groups; <see cref="long.MaxValue"/> for none.</summary>
    public long StackLimit(int groupCount) => Math.Min(Kibibytes, Depth) == NoLimit
        ? long.MaxValue
        : Math.Max(1, Math.Min(Kibibytes * BytesPerKibibyte, Depth * (BytesPerFrame + (FrameBytesPerGroup * groupCount))));

    private LeadingSettings With(string name, long limit) => name switch
    {
        "LIMIT_MATCH" => this with { Matches = Math.Min(Matches, limit) },
        "LIMIT_HEAP" => this with { Kibibytes = Math.Min(Kibibytes, limit) },
        _ => this with { Depth = Math.Min(Depth, limit) },
    };

    private LeadingSettings? With(string name) => name switch
    {
        "UTF" or "UTF8" or "NO_AUTO_POSSESS" or "NO_DOTSTAR_ANCHOR" or "NO_JIT" or "NO_START_OPT" => this,
        "UCP" => this with { Options = Options | RegexpOptions.UnicodeProperties },
        "NOTEMPTY" => this with { Options = Options | RegexpOptions.FindNotEmpty },
        "NOTEMPTY_ATSTART" => this with { RejectsEmptyAtStart = true },
        "BSR_ANYCRLF" => this with { Syntax = Syntax with { Behaviors = Syntax.Behaviors | SyntaxBehaviors.LinebreakIsCrOrLf } },
        "BSR_UNICODE" => this with { Syntax = Syntax with { Behaviors = Syntax.Behaviors & ~SyntaxBehaviors.LinebreakIsCrOrLf } },
        "LF" => With(NewlineConvention.Lf),
        "CR" => With(NewlineConvention.Cr),
        "CRLF" => With(NewlineConvention.CrLf),
        "ANYCRLF" => With(NewlineConvention.AnyCrLf),
        "ANY" => With(NewlineConvention.Any),
        "NUL" => With(NewlineConvention.Nul),
        _ => null,
    };

    private LeadingSettings With(NewlineConvention newline) => this with { Syntax = Syntax with { Newline = newline } };
}
