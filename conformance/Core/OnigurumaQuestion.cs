using static RubyRegex.Conformance.EitherText;

namespace RubyRegex.Conformance;

/// <summary>Answers one of Oniguruma's <c>search</c> and <c>match_at</c> cases through the public API.</summary>
internal sealed class OnigurumaQuestion<TText>(TestCase testCase, RegexpSettings settings)
    where TText : class
{
    public object? Answer()
    {
        try
        {
            return RubyValues.Spans(Search());
        }
        catch (RegexpSyntaxException)
        {
            return new JsonObject { ["error"] = "RegexpError" };
        }
        catch (RegexpCalloutException)
        {
            return new JsonObject { ["error"] = "MatchError" };
        }
    }

    private MatchData<TText>? Search()
    {
        Regexp regexp = Build<TText>(testCase["pattern"], settings with
        {
            Syntax = RegexpSyntax.All.FirstOrDefault(syntax => syntax.Name == testCase["syntax"] as string)
                ?? throw new CaseException($"unknown syntax '{testCase["syntax"]}'"),
            Options = testCase.List("options").Aggregate(RegexpOptions.None, (all, name) => all | CompileOption(name)),
        });
        SearchOptions options = testCase.List("search_options").Aggregate(SearchOptions.None, (all, name) => all | SearchOption(name));
        string text = testCase["subject"] as string ?? throw new CaseException("the subject is not a string");
        TText subject = Read<TText>(text);
        int start = UnitIndex<TText>(text, testCase.Integer("start") ?? 0);
        MatchData<TText>? match = testCase.Operation switch
        {
            "match_at" => MatchAt(regexp, subject, start, options),
            "search" => SearchBetween(regexp, subject, start, UnitIndex<TText>(text, testCase.Integer("range") ?? text.Length), options),
            _ => throw new CaseException($"unknown operation '{testCase.Operation}'"),
        };
        if (testCase.Operation == "search" && start == 0 && !testCase.Has("range") && options == SearchOptions.None)
        {
            CaseException.ThrowIfDifferent(match is not null, IsMatchOnSpan(regexp, subject), "SearchBetween and IsMatch");
            string plain = Json.Write(RubyValues.Spans(Match(regexp, subject, position: null)));
            CaseException.ThrowIfDifferent(Json.Write(RubyValues.Spans(match)), plain, "SearchBetween and Match");
        }

        return match;
    }

    private static RegexpOptions CompileOption(object? name) => name switch
    {
        "IGNORECASE" => RegexpOptions.IgnoreCase,
        "EXTEND" => RegexpOptions.Extended,
        "MULTILINE" => RegexpOptions.Multiline,
        "SINGLELINE" => RegexpOptions.Singleline,
        "NEGATE_SINGLELINE" => RegexpOptions.NegateSingleline,
        "FIND_LONGEST" => RegexpOptions.FindLongest,
        "FIND_NOT_EMPTY" => RegexpOptions.FindNotEmpty,
        "CAPTURE_GROUP" => RegexpOptions.CaptureGroup,
        "DONT_CAPTURE_GROUP" => RegexpOptions.DontCaptureGroup,
        "IGNORECASE_IS_ASCII" => RegexpOptions.IgnoreCaseIsAscii,
        "WORD_IS_ASCII" => RegexpOptions.WordIsAscii,
        "DIGIT_IS_ASCII" => RegexpOptions.DigitIsAscii,
        "SPACE_IS_ASCII" => RegexpOptions.SpaceIsAscii,
        "POSIX_IS_ASCII" => RegexpOptions.PosixIsAscii,
        _ => throw new CaseException($"unknown option '{name}'"),
    };

    private static SearchOptions SearchOption(object? name) => name switch
    {
        "NOTBOL" => SearchOptions.NotBeginOfLine,
        "NOTEOL" => SearchOptions.NotEndOfLine,
        "NOT_BEGIN_STRING" => SearchOptions.NotBeginOfString,
        "NOT_END_STRING" => SearchOptions.NotEndOfString,
        "NOT_BEGIN_POSITION" => SearchOptions.NotBeginPosition,
        _ => throw new CaseException($"unknown search option '{name}'"),
    };
}
