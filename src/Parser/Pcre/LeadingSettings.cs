namespace RubyRegex.Syntax;

/// <summary>The dialect and options of a pattern, once the settings at its very start, such as <c>(*CRLF)</c>, have been read.</summary>
internal sealed record LeadingSettings(RegexpSyntax Syntax, RegexpOptions Options, bool RejectsEmptyAtStart = false)
{
    public static LeadingSettings Read(PatternReader reader, RegexpSyntax syntax, RegexpOptions options)
    {
        var settings = new LeadingSettings(syntax, options);
        for (int start = 0; reader.Peek() == '(' && reader.Peek(1) == '*'; start = reader.Position)
        {
            reader.Position += 2;
            string name = PcreNames.ReadWord(reader);
            if (name is "LIMIT_HEAP" or "LIMIT_MATCH" or "LIMIT_DEPTH" or "LIMIT_RECURSION" && reader.TrySkip('='))
            {
                // These count steps and frames of PCRE's own matcher. Here the limits are the host's to set.
                if (Digits.ValueOf(reader.Peek()) >= Digits.Decimal || reader.ReadNumber(Digits.Decimal) > uint.MaxValue ||
                    !reader.TrySkip(')'))
                {
                    throw reader.Error(PcreError.BadSetting, start);
                }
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
