using static RubyRegex.Tests.Api.Answers;

namespace RubyRegex.Tests.Api;

/// <summary>The expectations were recorded from Oniguruma 6.9.8.</summary>
public class CalloutTests
{
    private readonly List<string> _log = [];

    [Theory]
    [InlineData("a(?{one})b(?{two})", "abc", ">one@1 >two@2")]
    [InlineData("a(?{one}X)(?:b(?{two}X)x|b(?{three}<)c)", "abc", ">one@1 >two@2 <two@2")]
    [InlineData("(?:.(?{step}X))*c", "abc", ">step@1 >step@2 >step@3 <step@3")]
    [InlineData("(?!a(?{in}X))|a", "ab", ">in@1")]
    [InlineData(".(?{seen})[cd]", "abc", ">seen@1 >seen@2")]
    [InlineData("a(?{no}X)|.(?{yes}X)", "a", ">no@1 >yes@1")]
    [InlineData("(?=a(?{in}X))ab(?{end})", "ab", ">in@1 >end@2")]
    [InlineData("(?>a(?{in}X))x|a", "ab", ">in@1 <in@1")]
    [InlineData("(?!a(?{in}X)b)a", "ac", ">in@1 <in@1")]
    [InlineData("(?=a(?{in}X))ax|a", "ab", ">in@1 <in@1")]
    [InlineData("(?(a(?{in}X))x|y)|a", "ab", ">in@1 <in@1")]
    public void Callouts_of_contents_run_in_Onigurumas_order(string pattern, string subject, string expected)
    {
        Regexp regexp = Build(pattern, context => $"{(context.IsRetraction ? '<' : '>')}{context.Contents}@{context.Position}");
        Assert.True(regexp.IsMatch(subject));
        Same(expected, string.Join(" ", _log), pattern, subject);
    }

    [Theory]
    [InlineData("(a+)(?{x})ab", "aaab", "aaa/0 aa/1")]
    [InlineData("(a(?{in})b)(?{out})", "ab", "nil/0 ab/0")]
    public void A_callout_sees_the_captures_and_retries_so_far(string pattern, string subject, string expected)
    {
        Build(pattern, context => $"{(context.Capture(1) is { } range ? context.Chars[(Range)range] : "nil")}/{context.RetryCount}")
            .Match(subject);
        Same(expected, string.Join(" ", _log), pattern, subject);
    }

    [Fact]
    public void Arguments_are_typed_and_defaults_fill_in()
    {
        Regexp regexp = Build(@"a(*note{1})b(*note[T]{-2,hi})c(*note{3,a\,b,q})", context =>
            $"{context.Number}{context.Tag}:{context.PassedArgumentCount}:{Join(context.Arguments)}");
        Assert.True(regexp.IsMatch("abc"));
        Assert.Equal(["1:1:1|none|z", "2T:2:-2|hi|z", "3:3:3|a,b|q"], _log);
    }

    [Theory]
    [InlineData("(*note)", "invalid callout arg")]
    [InlineData("(*note{x})", "invalid callout arg")]
    [InlineData("(*note{1,a,bc})", "invalid callout arg")]
    [InlineData("(*note{1,a,b,c})", "invalid callout arg")]
    [InlineData("(*note{99999999999999999999})", "invalid callout arg")]
    [InlineData("(*nope)", "undefined callout name")]
    [InlineData("(*MAX{Z})", "invalid callout tag name")]
    public void A_callout_is_checked_when_the_regexp_is_built(string pattern, string reason) =>
        Assert.Equal(reason, Assert.Throws<RegexpSyntaxException>(() => Build(pattern, _ => "")).Reason);

    [Theory]
    [InlineData("a(*FAIL)|ab|b", "ab", "0:ab")]
    [InlineData("a(*MISMATCH)|ab|b", "ab", "1:b")]
    [InlineData("(?:.(*COUNT[A]))*c", "abcd", "0:abc 4")]
    [InlineData("(?:.(*COUNT[A]{X}))*c", "abcd", "0:abc 2")]
    [InlineData("(?:.(*COUNT[A]{<}))*c", "abcd", "0:abc 2")]
    [InlineData("(?:[ab](*COUNT[A])(*TOTAL_COUNT[B]))+c", "abxabc", "3:abc 2 5")]
    [InlineData("(?:[ab](*COUNT[A])(*TOTAL_COUNT[B]))*c", "abxc", "3:c  ")]
    [InlineData("(?:a(*MAX[A]{2}))*b", "aaaab", "2:aab 2")]
    [InlineData("(?:a(*MAX[A]{1,<}))*aaa", "aaaa", "0:aaaa 1")]
    [InlineData("(?:a(*COUNT[A]))*(?:b(*MAX[B]{A}))*", "aabbbb", "0:aabb 2 2")]
    [InlineData("(?:a(*COUNT[A]{X}))*(*CMP{A,<=,2})", "aaaa", "0:aa 2")]
    public void The_built_in_callouts_count_and_steer(string pattern, string subject, string expected)
    {
        var regexp = new Regexp(pattern, Oniguruma);
        MatchData match = regexp.Match(subject)!;
        string counts = string.Concat(regexp.Facts.CalloutTags.OfType<string>().Select(tag => $" {match.CalloutData![tag]}"));
        Same(expected, $"{match.Index}:{match}{counts}", pattern, subject);
    }

    /// <summary>Oniguruma has had this callout since 6.9.10, so the answer follows its description.</summary>
    [Fact]
    public void Skip_rules_out_the_starts_before_it() =>
        Assert.Equal("- 'bc' -", new Regexp(@"'\w*'(*SKIP)(*FAIL)|\w", Oniguruma).Gsub("a 'bc' d", "-"));

    [Theory]
    [InlineData("(*ERROR)", -3)]
    [InlineData("(*ERROR{-999})|a", -999)]
    [InlineData("(*ERROR{5})|a", -230)]
    [InlineData("(*CMP{1,<>,2})", -232)]
    public void An_error_ends_the_search(string pattern, long code) =>
        Assert.Equal(code, Assert.Throws<RegexpCalloutException>(() => new Regexp(pattern, Oniguruma).IsMatch("a")).Code);

    [Fact]
    public void Each_search_has_its_own_slots_and_the_callers_state()
    {
        var regexp = new Regexp(@"\d(?{}[T])", Oniguruma with { Callouts = new() { Contents = Store } });
        Assert.Equal(["x1", "x2"], regexp.WithCalloutState("x").Matches("12").ToList().Select(match => match.CalloutData!["T", 4]));
        Assert.Equal(1, Assert.Throws<RegexpCalloutException>(() => regexp.Match("1")).CalloutNumber);

        static CalloutResult Store(CalloutContext context)
        {
            context.Data[context.Number, 4] = $"{context.Data[context.Number, 4]}{context.State}{context.Position}";
            return context.State is null ? CalloutResult.Abort : CalloutResult.Succeed;
        }
    }

    [Theory]
    [InlineData("(?@a(?@b)*)+", "abbab", "(0:0-5(1:0-3(2:1-2)(2:2-3))(1:3-5(2:4-5)))")]
    [InlineData(@"(?@<x>\((?:\g<x>|(?@<y>[a-z]))*\))", "(a(b)c)", "(0:0-7(1:0-7(2:1-2)(1:2-5(2:3-4))(2:5-6)))")]
    [InlineData("(?@a)*ab", "aaab", "(0:0-4(1:0-1)(1:1-2))")]
    [InlineData("(?=(?@a))(?@ab)", "ab", "(0:0-2(1:0-1)(2:0-2))")]
    [InlineData("((?@a)|b)*", "aba", "(0:0-3(2:0-1)(2:2-3))")]
    [InlineData("(?@x)?a", "a", "(0:0-1)")]
    [InlineData("(?>(?@a)+)b", "aab", "(0:0-3(1:0-1)(1:1-2))")]
    public void Capture_history_is_a_tree(string pattern, string subject, string expected)
    {
        CaptureTreeNode root = new Regexp(pattern, Oniguruma).Match(subject)!.CaptureTree!;
        Same(expected, Show(root), pattern, subject);
        Assert.Equal(expected.Count(character => character == '('), root.DescendantsAndSelf().Count());

        static string Show(CaptureTreeNode node) =>
            $"({node.Group}:{node.Index}-{node.Index + node.Length}{string.Concat(node.Children.Select(Show))})";
    }

    /// <summary>A regexp whose callouts are logged, and succeed unless their contents are "no".</summary>
    private Regexp Build(string pattern, Func<CalloutContext, string> describe)
    {
        var note = new NamedCallout("note", Log)
        {
            Parameters = [new(CalloutTypes.Number), new(CalloutTypes.Text, "none"), new(CalloutTypes.Character, "z")],
        };
        return new(pattern, Oniguruma with { Callouts = new() { Contents = Log, Named = [note] } });

        CalloutResult Log(CalloutContext context)
        {
            _log.Add(describe(context));
            return context.Contents == "no" ? CalloutResult.Fail : CalloutResult.Succeed;
        }
    }
}
