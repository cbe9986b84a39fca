using RubyRegex.Engine;
using RubyRegex.Engine.Limits;
using RubyRegex.Engine.Matching;
using RubyRegex.Engine.Searching;
using RubyRegex.Tests.Proof.Comparison;
using RubyRegex.Tests.Proof.Generation;

namespace RubyRegex.Tests.Proof;

public class LinearTimeTests
{
    private const int MaxGrowth = 15;

    private static readonly Strategy Default = new(EngineSwitches.None, ExecutionMode.Auto);
    private static readonly Strategy WithoutDfa = new(EngineSwitches.NoAutomata);

    private static readonly Strategy[] Strategies =
    [
        Default, WithoutDfa, new(EngineSwitches.None), new(EngineSwitches.None, ExecutionMode.Compiled),
        new(EngineSwitches.NoAutomata | EngineSwitches.NoPrefilter, ExecutionMode.Compiled),
    ];

    /// <summary>A pattern, a text to repeat, and an ending that keeps the repeats from matching.</summary>
    public static TheoryData<string, string, string> Traps => new()
    {
        { @"^(\w+\s?)+$", "a", "!" },
        { @"^(\w+\s?)+$", "word ", "!" },
        { @"\s+$", " ", "x" },
        { "(x+x+)+[yz]", "x", "-y" },
        { "^(?:(?=a*)a)*$", "a", "!" },
        { "(.*,){11}[PQ]", "1,", "-P" },
        { "(?i)^(ss|ß)*$", "ß", "!" },
        { "(?i)^(ss|ß)*$", "s", "!" },
        { "(a|aa)*?b", "a", "-b" },
        { ".*.*=.*;", "=", "\n=;" },
        { "(?>a*)b", "a", "-b" },
        { "(?>(a|b)*)c", "ab", "-c" },
        { "(?:a++b|a)*c", "a", "-c" },
        { "(?=(a+))(?:a|b)c", "a", "-ac" },
        { "(?:(?=(a*)(b*))a)*c", "a", "b-c" },
        { "(?:(?!a*b)a)+c", "a", "-ac" },
        { "(?:(?=(?:(?=a*)a)*)a)*c", "a", "-c" },
        { "(?:(?<=aa)a|a)+(?<!a)b", "a", "bb" },
        { "(?:(?:a{1,3}){1,3})+b", "a", "-ab" },
        { "(?:a*b?){2,5}c", "a", "-c" },
        { "(?:a|a?)+b", "a", "-b" },
        { "((a*)*)*b", "a", "-b" },
        { "(?>(a*)*)+(b|)*c", "a", "-c" },
        { @"(?<word>\w+\s?)\g<word>+$", "a", "!" },
        { @"(?:a+\K)+b", "a", "-ab" },
        { @"(?:\b|é|é+)+\Z", "é", "!" },
        { @"(?:\X+)+!", "e\u0301", "" },
        { @"(?:\R|\s)+x", "\r\n", "-\nx" },
    };

    [Theory]
    [InlineData("Pcre", "(*NOTEMPTY)a(?:aa)*b|a", RegexpOptions.None, SearchOptions.None)]
    [InlineData("Pcre", "(*NOTEMPTY_ATSTART)a(?:aa)*b|a?", RegexpOptions.None, SearchOptions.None)]
    [InlineData("Pcre", "a", RegexpOptions.FirstLine, SearchOptions.None)]
    [InlineData("Oniguruma", "a(?:aa)*b|a|", RegexpOptions.FindNotEmpty, SearchOptions.None)]
    [InlineData("Oniguruma", "a(?:aa)*b|a?", RegexpOptions.None, SearchOptions.NotEmpty | SearchOptions.NotBeginOfLine)]
    [InlineData("Ruby", "a(?:aa)*$|a?", RegexpOptions.None, SearchOptions.NotEmptyAtStart | SearchOptions.NotEndOfLine)]
    public void Options_keep_a_scan_linear(string dialect, string pattern, RegexpOptions options, SearchOptions search)
    {
        var settings = new RegexpSettings
        {
            Syntax = RegexpSyntax.All.Single(each => each.Name.Equals(dialect, StringComparison.OrdinalIgnoreCase)),
            Options = options,
        };
        Assert.True(new Regexp(pattern, settings).IsLinearTime);
        Assert.InRange(Steps(100_000), 1, MaxGrowth * Steps(10_000));

        long Steps(int length) =>
            Cost.Of(() => new(pattern, settings), regexp => Assert.Equal("", regexp.Replace("a".Times(length), "", 0, search))).Steps;
    }

    [Theory]
    [MemberData(nameof(Traps))]
    public void Ten_times_the_subject_takes_about_ten_times_the_steps(string pattern, string repeated, string ending)
    {
        var regexp = new Regexp(pattern);
        Assert.True(regexp.IsLinearTime);
        Assert.All(Strategies, strategy => Assert.Null(FindGrowth(regexp, strategy, Operation.Search, repeated, ending, 10_000)));
        Assert.Null(FindGrowth(regexp, Default, Operation.IsMatch, repeated, ending, 10_000));
        Assert.Null(FindGrowth(regexp, Default, Operation.Backward, repeated, ending, 10_000));
    }

    [Theory]
    [InlineData("a.*b|a", "a")]
    [InlineData(@"(?:\w+\W+)+fatal|took", "it took ")]
    [InlineData("a(?=(.*)$)", "ba")]
    [InlineData("(?>[^b]*)b|", "é")]
    [InlineData(@"(?<=\G.)a|\w+!|.", "ab")]
    public void A_scan_is_linear_although_each_search_reads_to_the_end(string pattern, string repeated) =>
        Assert.All(Strategies, strategy => Assert.Null(FindGrowth(new(pattern), strategy, Operation.Scan, repeated, "", 10_000)));

    [Theory]
    [InlineData("(?<=xy+)z", "z")]
    [InlineData("(?<=xy+)y", "y")]
    [InlineData("(?<!xy+)y", "y")]
    [InlineData(@"(?<=^\s*#)\w+|\s", " ")]
    [InlineData(@"(?<!x(?:\d{1,3},?){1,20})\d", "1")]
    [InlineData(@"(?<=\d(\d{1,2}){1,9}(?>\d?)\d?1)-|.", "1")]
    public void Look_behind_of_variable_length_is_linear(string pattern, string repeated)
    {
        var regexp = new Regexp(pattern, new RegexpSettings { Syntax = RegexpSyntax.Oniguruma });
        Assert.True(regexp.IsLinearTime);
        Assert.All(Strategies, strategy => Assert.Null(FindGrowth(regexp, strategy, Operation.Scan, repeated, "", 1_000)));
    }

    [Fact]
    public void A_look_behind_that_must_be_matched_forwards_is_not_exponential()
    {
        var settings = new RegexpSettings { Syntax = RegexpSyntax.Oniguruma, MatchLimit = 1_000_000 };
        Assert.Equal(43, new Regexp(@"(?<!-(?:\d{1,3},?){1,20}(?>\${1,2})\$)!", settings).Match($"-{"1".Times(40)}$$!")?.Index);
    }

    [Fact]
    public void A_look_behind_is_not_turned_round_where_that_could_make_it_exponential()
    {
        var settings = new RegexpSettings { Syntax = RegexpSyntax.Oniguruma, MatchLimit = 100_000 };
        Assert.Null(new Regexp(@"(?<=x(?:a|aa)+)(b)\1", settings).Match("a".Times(60) + "bb"));
    }

    [Fact]
    public void Remembering_states_does_not_trust_what_an_earlier_search_left_in_the_slots()
    {
        using Searcher<char> searcher = new Strategy(EngineSwitches.ForceMemo).For(new("(a?)*c")).Rent<char>(CallLimits.Default);
        Assert.True(searcher.Find("c", new(0, 1, Wanted.Groups)));
        for (int slot = 0; slot < searcher.State.Slots.Length; slot++)
        {
            Array.Fill(searcher.State.Slots, -1);
            searcher.State.Slots[slot] = 0;
            Assert.True(searcher.Find("c", new(0, 1, Wanted.Groups)));
        }
    }

    [Fact]
    public void Partial_searches_write_out_the_same_calls_as_others()
    {
        string names = string.Join('|', Enumerable.Range(0, 12).Select(number => $"name{number}x"));
        Regexp regexp = new Regexp($@"(?<n>{names}){{0}}^(?:\w+\s?)+:{@"(?: \g<n>)?".Times(18)}$").WithLimits(matchLimit: 100_000);
        string text = "a".Times(40) + ":x";
        Assert.True(regexp.IsLinearTime);
        Assert.Null(regexp.MatchPartial(text).Match);
        Assert.Empty(regexp.Matches(new StringReader(text)));
    }

    [Fact]
    public void Rejecting_empty_matches_does_not_try_every_way_to_be_empty() =>
        Assert.Null(new Regexp("(?:a?|b?)".Times(40)).WithLimits(matchLimit: 100_000).Search("c", 0, SearchOptions.NotEmpty));

    [Fact]
    public void Without_the_memory_the_same_measure_shows_quadratic_growth() =>
        Assert.NotNull(
            FindGrowth(new("(?:a|b)*c"), new(EngineSwitches.Reference | EngineSwitches.NoMemo), Operation.Search, "a", "-c", 200));

    [Fact]
    public void A_pattern_that_claims_linear_time_takes_it() => Effort.Check(100, Generate, trial => trial.Shrink(), FindGrowth);

    [Theory]
    [InlineData(@"(a)\1{0}")]
    [InlineData(@"\X\K\G\R")]
    [InlineData("(?<=a|bc)(?>a*)")]
    [InlineData("(?:a{2,5}){2,5}")]
    [InlineData("(?<a>x){0}y")]
    public void What_Ruby_calls_linear_is_linear(string pattern) => Assert.True(new Regexp(pattern).IsLinearTime);

    [Theory]
    [InlineData(@"(a+)\1")]
    [InlineData(@"(?<list>\((?:\g<list>|a)*\))")]
    public void Back_references_and_recursion_make_no_claim(string pattern) => Assert.False(new Regexp(pattern).IsLinearTime);

    /// <summary>A pattern with a demand that no subject meets, so that every way is tried, and a text to repeat.</summary>
    internal static Trial Generate(Random random)
    {
        Language language = random.Pick(Language.Ruby, Language.Oniguruma);
        Fragment body = new PatternGenerator(random, language).Tangle();
        Fragment pattern = Fragment.Join(body.In("(?:"), Fragment.Silent(random.Pick("", "+", "*?") + "(?<=%)" + random.Pick("", "|.")));
        return Trial.Of(random, language, pattern, 1, subjects => subjects.Short(4));
    }

    // On short subjects, counted loops can still be filling up, so growth there is only a reason to try longer ones. And a matcher may
    // waste some steps for each unit before it steps aside, at one length and not at another.
    internal static string? FindGrowth(Trial trial) =>
        trial.Build() is { IsLinearTime: true } regexp && trial.Subjects is [{ Length: > 0 } repeated]
        && FindGrowth(regexp, WithoutDfa, Operation.Scan, repeated, "", 300) is not null
            ? FindGrowth(regexp, WithoutDfa, Operation.Scan, repeated, "", 10_000, wastedPerUnit: 16 + (2 * 256))
            : null;

    private static string? FindGrowth(
        Regexp regexp, Strategy strategy, Operation operation, string repeated, string ending, int length, int wastedPerUnit = 0)
    {
        // Searches that take fewer steps than there are characters are all linear enough, whatever their ratio.
        long few = Math.Max(length, Steps(length));
        long many = Steps(10 * length);
        return many <= (MaxGrowth * few) + (10L * length * wastedPerUnit)
            ? null
            : $"{operation}, {strategy}: {few} steps, then {many}, for {regexp.Inspect()} on {Texts.Show(repeated)}";

        long Steps(int size)
        {
            char[] text = [.. repeated.Times(size / repeated.Length), .. ending];
            using Searcher<char> searcher = strategy.For(regexp).Rent<char>(regexp.Limits);
            new Question(operation, operation == Operation.Backward ? text.Length : 0).Ask(searcher, text);
            return searcher.State.Budget.Steps;
        }
    }
}
