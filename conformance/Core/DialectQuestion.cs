using static RubyRegex.Conformance.EitherText;

namespace RubyRegex.Conformance;

/// <summary>Answers a <c>search</c>, <c>match_at</c> or <c>search_all</c> case of Oniguruma's or PCRE's through the public API.</summary>
internal sealed class DialectQuestion<TText>(TestCase testCase, RegexpSettings settings)
    where TText : class
{
    public object? Answer()
    {
        try
        {
            if (testCase.Operation == "search_all")
            {
                return WholeScan.Of(BuildRegexp(), Read<TText>(testCase["subject"]));
            }

            MatchData<TText>? match = Search();
            return match?.Mark is { } mark
                ? new JsonObject { ["offsets"] = RubyValues.Spans(match), ["mark"] = mark }
                : RubyValues.Spans(match);
        }
        catch (RegexpSyntaxException)
        {
            return new JsonObject { ["error"] = "RegexpError" };
        }
        catch (Exception error) when (error is RegexpCalloutException || (error is RegexpLimitException && testCase.IsPcre))
        {
            return new JsonObject { ["error"] = "MatchError" };
        }
    }

    private Regexp BuildRegexp() => Build<TText>(testCase["pattern"], settings with
    {
        Syntax = OnigurumaNames.Syntax(testCase["syntax"])! with { Newline = PcreCaseNames.Newline(testCase["newline"]) ?? default },
        Options = testCase.List("options").Aggregate(RegexpOptions.None, (all, name) => all | testCase.CompileOption(name)!.Value),
    });

    private MatchData<TText>? Search()
    {
        Regexp regexp = BuildRegexp();
        SearchOptions options = testCase.List("search_options")
            .Aggregate(SearchOptions.None, (all, name) => all | testCase.SearchOption(name)!.Value);
        string text = testCase["subject"] as string ?? throw new CaseException("the subject is not a string");
        TText subject = Read<TText>(text);
        int start = UnitIndex<TText>(text, testCase.Integer("start") ?? 0);
        string operation = testCase.List("search_options").Contains(PcreCaseNames.Anchored) ? "match_at" : testCase.Operation;
        MatchData<TText>? match = operation switch
        {
            "match_at" => MatchAt(regexp, subject, start, options),
            "search" => SearchBetween(regexp, subject, start, UnitIndex<TText>(text, testCase.Integer("range") ?? text.Length), options),
            _ => throw new CaseException($"unknown operation '{testCase.Operation}'"),
        };
        if (operation == "search" && start == 0 && !testCase.Has("range") && options == SearchOptions.None)
        {
            CaseException.ThrowIfDifferent(match is not null, IsMatchOnSpan(regexp, subject), "SearchBetween and IsMatch");
            string plain = Json.Write(RubyValues.Spans(Match(regexp, subject, position: null)));
            CaseException.ThrowIfDifferent(Json.Write(RubyValues.Spans(match)), plain, "SearchBetween and Match");
        }

        return match;
    }
}
