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
            Syntax = OnigurumaNames.Syntax(testCase["syntax"])!,
            Options = testCase.List("options")
                .Aggregate(RegexpOptions.None, (all, name) => all | OnigurumaNames.CompileOption(name)!.Value),
        });
        SearchOptions options = testCase.List("search_options")
            .Aggregate(SearchOptions.None, (all, name) => all | OnigurumaNames.SearchOption(name)!.Value);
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
}
