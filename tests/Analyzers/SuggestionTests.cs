using RubyRegex.Analyzers;

namespace RubyRegex.Tests.Analyzers;

public class SuggestionTests
{
    [Fact]
    public Task Line_anchors_that_validate_become_those_of_the_text() => Verify.Fix<RepairFix>(
        """
        _ = new Regexp("{|RBRE006:^\\d+$|}").IsMatch(args[0]);
        var half = Regexp.Parse(@"/\Aa\/b{|RBRE006:$|}/i");
        _ = half.IsMatch(args[0]) && half.CaseEquals(args[1]);

        [GeneratedRegexp(@"{|RBRE006:^(?<n>\d)$|^(?<n>x)$|}")] partial record Digit(string N);
        class Shared { public static readonly Regexp Word = new(@"(?i){|RBRE006:^[$^]+$|}"); }
        """,
        """
        _ = new Regexp("\\A\\d+\\z").IsMatch(args[0]);
        var half = Regexp.Parse(@"/\Aa\/b\z/i");
        _ = half.IsMatch(args[0]) && half.CaseEquals(args[1]);

        [GeneratedRegexp(@"\A(?<n>\d)\z|\A(?<n>x)\z")] partial record Digit(string N);
        class Shared { public static readonly Regexp Word = new(@"(?i)\A[$^]+\z"); }
        """);

    [Fact]
    public Task Line_anchors_that_find_lines_are_left_alone() => Verify.Program("""
        var lines = new Regexp("^a$");
        _ = lines.IsMatch(args[0]) ? lines.Count(args[0]) : 0;
        _ = new Regexp("^ +$").Gsub(args[0], "");
        _ = new Regexp("^key=(.*)$").Match(args[0]);
        _ = new Regexp("^#").IsMatch(args[0]) || new Regexp("^a|b$").IsMatch(args[0]) || new Regexp(@"\Aa\z").IsMatch(args[0]);
        _ = new Regexp("^a$", new RegexpSettings { Syntax = RegexpSyntax.Pcre }).IsMatch(args[0]);
        _ = new Regexp("(?m)^a$", new RegexpSettings { Syntax = RegexpSyntax.Pcre }).IsMatch(args[0]);
        _ = new Regexp("^a$", new RegexpSettings { Syntax = RegexpSyntax.Grep }).IsMatch(args[0]);
        Console.WriteLine(new Regexp("^a$"));
        """);

    [Fact]
    public Task A_pattern_that_is_not_linear_wants_a_limit() => Verify.Program("""
        _ = new Regexp(@"(a+){|RBRE007:\1|}");
        _ = new Regexp(@"(?<p>\({|RBRE007:\g<p>|}*\))", new RegexpSettings { Timeout = null });
        _ = new Regexp(@"(?<d>\d)\g<d>(a+)+");
        _ = new Regexp(@"(a+)\1", new RegexpSettings { Timeout = TimeSpan.FromSeconds(args.Length) });
        _ = new Regexp(@"(a+)\1", new RegexpSettings(matchLimit: 1000));
        _ = new Regexp(@"(a+)\1").WithLimits(matchLimit: 1000);
        var later = new Regexp(@"(a+)\1");
        _ = later.WithLimits(TimeSpan.FromSeconds(1));

        partial class Sample
        {
            [GeneratedRegexp("x{|RBRE007:(?~ab)|}")] static partial Regexp Open { get; }
            [GeneratedRegexp("x(?~ab)", TimeoutMilliseconds = 100)] static partial Regexp Limited { get; }
        }
        """);

    [Fact]
    public Task In_each_dialect_only_what_the_engine_must_run_counts() => Verify.Program("""
        _ = new Regexp(@"(\d+)-(?1)", new RegexpSettings { Syntax = RegexpSyntax.Pcre });
        _ = new Regexp(@"(?|(a)|((?1)))(?(DEFINE)(\1))", new RegexpSettings { Syntax = RegexpSyntax.Pcre });
        _ = new Regexp(@"(\d)(?1)(\({|RBRE007:(?2)|}*\))", new RegexpSettings { Syntax = RegexpSyntax.Pcre });
        _ = new Regexp(@"(?<=a+)b", new RegexpSettings { Syntax = RegexpSyntax.Oniguruma });
        _ = new Regexp(@"{|RBRE007:(?<=(a+))|}b", new RegexpSettings { Syntax = RegexpSyntax.Oniguruma });
        _ = new Regexp(@"a{|RBRE007:\X|}", new RegexpSettings { Syntax = RegexpSyntax.Oniguruma });
        _ = new Regexp(@"\X(a)\1{0}");
        _ = new Regexp(@"\X(a){|RBRE007:\1|}");
        """);

    [Fact]
    public Task A_default_timeout_anywhere_is_a_limit() => Verify.Program(
        """_ = new Regexp(@"(a+)\1");""", "class Setup { void Run() => Regexp.DefaultTimeout = TimeSpan.FromSeconds(1); }");

    [Fact]
    public Task A_rebuilt_regexp_moves_to_a_static_field() => Verify.Fix<StaticFieldFix>(
        Verify.InClass("""
                // Counts.
                int WordRegexp;

                bool Has(string text)
                {
                    Regexp word = {|RBRE008:new(@"\w+", new RegexpSettings { Timeout = TimeSpan.FromSeconds(1) })|};
                    return word.IsMatch(text);
                }
            """),
        Verify.InClass("""
                private static readonly Regexp WordRegexp2 = new(@"\w+", new RegexpSettings { Timeout = TimeSpan.FromSeconds(1) });

                // Counts.
                int WordRegexp;

                bool Has(string text)
                {
                    Regexp word = WordRegexp2;
                    return word.IsMatch(text);
                }
            """));

    [Fact]
    public Task The_field_stays_under_the_directives_of_its_regexp() => Verify.Fix<StaticFieldFix>(
        Verify.InClass("""
            #if OLD || OLDER
                int GetRegexp;
            #elif !NEW
                const string Source = "[aa]";

                Regexp Get()
                {
            #if ODD
                    return null;
            #else
            #pragma warning disable RBRE003
                    return {|RBRE008:new Regexp(Source)|};
            #pragma warning restore RBRE003
            #endif
                }
            #endif
            """),
        Verify.InClass("""
            #if !(OLD || OLDER) && !NEW
            #if !ODD
            #pragma warning disable RBRE003
                private static readonly Regexp GetRegexp2 = new Regexp(Source);
            #pragma warning restore RBRE003
            #endif
            #endif

            #if OLD || OLDER
                int GetRegexp;
            #elif !NEW
                const string Source = "[aa]";

                Regexp Get()
                {
            #if ODD
                    return null;
            #else
            #pragma warning disable RBRE003
                    return GetRegexp2;
            #pragma warning restore RBRE003
            #endif
                }
            #endif
            """));

    [Fact]
    public Task One_that_cannot_move_safely_has_no_fix()
    {
        const string Code = """
            foreach (string each in args) { _ = {|RBRE008:Regexp.Parse("/a/")|}.IsMatch(each); }

            class Sample { Regexp Get() { const string Source = "a"; return {|RBRE008:new Regexp(Source)|}; } }

            partial class Parts { static readonly bool Early = Test(); }
            partial class Parts { static bool Test() => {|RBRE008:new Regexp("a")|}.IsMatch(""); }

            #if !OLD
            class Headed : Sample {
            #else
            class Headed {
            #endif
                Regexp Other() => {|RBRE008:new Regexp("a")|};
            }

            class Split
            {
                Regexp Get() =>
            #if !OLD
                    {|RBRE008:new Regexp("a",
            #else
                    new Regexp("b",
            #endif
                        RegexpOptions.None)|};
            }
            """;
        return Verify.Fix<StaticFieldFix>(Code, Code);
    }

    [Fact]
    public Task One_that_is_kept_or_differs_is_left_alone() => Verify.Members("""
        static readonly Regexp Field = new("a");
        static readonly Lazy<Regexp> Deferred = new(() => new Regexp("a"));
        static Regexp? _cached, _static;
        Regexp _own = new("a");
        static Sample() { var built = new Regexp("a"); _static = built; }
        Sample() => _own = new Regexp("a").WithLimits(matchLimit: 5);
        static Regexp Cached => _cached ??= new Regexp("a");
        Regexp Timed(TimeSpan time) => new("a", new RegexpSettings { Timeout = time });
        Regexp Heard() => new("a", new RegexpSettings { WarningHandler = _ => _own = Field });
        Regexp Built(string text) => new(text);
        bool Wrong => {|RBRE008:new Regexp("a")|}.IsMatch("");
        """);
}
