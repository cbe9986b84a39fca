using Microsoft.CodeAnalysis;

namespace RubyRegex.Tests.Analyzers;

public class PatternTests
{
    [Fact]
    public Task An_invalid_pattern_gets_a_warning_with_the_message_that_it_would_throw() => Verify.Message(
        """_ = new Regexp("ab{|#0:(|}?<=c+)", "i");""",
        "RBRE001",
        DiagnosticSeverity.Warning,
        Assert.Throws<RegexpSyntaxException>(() => new Regexp("ab(?<=c+)", "i")).Message);

    [Fact]
    public Task In_the_attribute_it_is_an_error() => Verify.Message(
        Verify.InClass("""[GeneratedRegexp("a{|#0:[|}b")] static partial Regexp R { get; }"""),
        "RBRE002",
        DiagnosticSeverity.Error,
        "premature end of char-class: /a[b/");

    [Fact]
    public Task Every_way_to_build_a_regexp_is_checked() => Verify.Program("""
        Regexp typed = new("a{|RBRE001:)|}");
        Regexp[] listed = [new("{|RBRE001:*|}", RegexpOptions.IgnoreCase)];
        _ = new Regexp(options: RegexpOptions.None, source: @"x{|RBRE001:\p{Nope}|}y");
        _ = new Regexp("a", {|RBRE001:"iq"|});
        _ = new Regexp("(?P<n>a){|RBRE001:)|}", RegexpSyntax.Pcre);
        _ = new Regexp(@"{|RBRE001:\k<x>|}", RegexpSettings.Default with { Timeout = TimeSpan.FromSeconds(1) });
        _ = Regexp.Parse(@" re: /a\/b{|RBRE001:)|}/i");
        _ = Regexp.Parse("(?i-mx:a{|RBRE001:[|})");
        _ = Regexp.Parse({|RBRE001:"no slashes"|});
        _ = Regexp.Parse({|RBRE001:"/a/q"|});
        """);

    [Fact]
    public Task The_dialect_and_options_of_the_call_count() => Verify.Program("""
        _ = new Regexp("a # )", RegexpOptions.Extended);
        _ = new Regexp("a # )", "x");
        _ = Regexp.Parse("/a # )/x");
        _ = new Regexp("(?|a)", new RegexpSettings { Syntax = RegexpSyntax.Pcre });
        _ = new Regexp("(", new RegexpSettings(syntax: RegexpSyntax.PosixBasic));
        _ = new Regexp("(?<=a+)", RegexpSettings.Default with { Syntax = RegexpSyntax.Oniguruma });
        _ = new Regexp(@"a{|RBRE001:\y|}", new RegexpSettings { Syntax = RegexpSyntax.Pcre });
        """);

    [Fact]
    public Task A_callout_must_be_built_in_unless_the_call_has_a_table() => Verify.Program("""
        _ = new Regexp("a{|RBRE001:(|}*mine)", new RegexpSettings(syntax: RegexpSyntax.Oniguruma, matchLimit: 9));
        _ = new Regexp("a{|RBRE001:(|}*MAX)", new RegexpSettings(syntax: RegexpSyntax.Oniguruma, matchLimit: 9));
        _ = new Regexp("a(*MAX{2})", new RegexpSettings(syntax: RegexpSyntax.Oniguruma, matchLimit: 9));
        _ = new Regexp("a(*mine)", new RegexpSettings(syntax: RegexpSyntax.Oniguruma, matchLimit: 9) { Callouts = new() });
        """);

    [Fact]
    public Task What_is_not_constant_is_left_alone() => Verify.Program("""
        var settings = new RegexpSettings { Syntax = RegexpSyntax.AsIs };
        _ = new Regexp("(", settings);
        _ = new Regexp("(", settings with { Options = RegexpOptions.None });
        _ = new Regexp("(", new RegexpSettings { Syntax = settings.Syntax });
        _ = new Regexp("(", new RegexpSettings { Syntax = RegexpSyntax.Ruby with { Operators = default } });
        _ = new Regexp("#(", settings.Options);
        _ = new Regexp("#(", args[0]);
        _ = new Regexp("(" + args[0]);
        _ = Regexp.TryParse("/(/", out _);
        _ = Regexp.Parse("regexp:2;syntax=ASIS;source=(");
        _ = new Other.Regexp("(");

        namespace Other { class Regexp(string source); }
        """);

    [Fact]
    public Task A_pattern_that_is_there_to_fail_is_no_mistake() => Verify.Program("""
        try { _ = new Regexp("("); } catch (RegexpSyntaxException) { }
        Throws<RegexpSyntaxException>(() => new Regexp("("));
        try { _ = new Regexp("{|RBRE001:(|}"); } catch (Exception) { }
        try { _ = new Regexp(args[0]); _ = new Regexp("{|RBRE001:(|}"); } catch (RegexpSyntaxException) { }

        static void Throws<T>(Func<object> action) { }
        """);

    [Theory]
    [InlineData("""
        "\\d\t\u00e9\x41\x4g\U0001F600\U00000041😀\"{|RBRE001:\\p{Nope}|}z"
        """)]
    [InlineData("""
        "a{|RBRE001:\u0029|}b"
        """)]
    [InlineData(""""
        @"\d""x""
          é{|RBRE001:)|}"""
        """")]
    [InlineData(""""
        """\d"x"{|RBRE001:)|}b"""
        """")]
    [InlineData("\"\"\"\n    a\n\n  \n      b{|RBRE001:)|}\n    c\n    \"\"\"")]
    [InlineData("\"\"\"\r\n\t{|RBRE001:)|}a\r\n\r\n\t\tb\r\n\t\"\"\"")]
    [InlineData("""
        "a" + Piece + (@"\d" + "b{|RBRE001:)|}")
        """)]
    [InlineData("""
        "a" + {|RBRE001:Broken|} + "b"
        """)]
    [InlineData("""
        $"\\d{{2}}{Piece}x{|RBRE001:)|}"
        """)]
    [InlineData(""""
        $@"""\d{{2}}{Piece}x{|RBRE001:)|}"
        """")]
    [InlineData("$\"\"\"\n  \\d\n   a{|RBRE001:)|}\n  {Piece}x\n  y\n  \"\"\"")]
    [InlineData("$\"\"\"\n  {Piece}x{|RBRE001:)|}\n  y\n  \"\"\"")]
    public Task A_diagnostic_points_at_its_characters_in_every_kind_of_string(string literal) =>
        Verify.Program($"const string Piece = \"[ab]\", Broken = \"x)y\";\n_ = new Regexp({literal});");

    [Fact]
    public Task Each_of_Rubys_warnings_points_at_its_cause() => Verify.Program("""
        _ = new Regexp("x[ab{|RBRE003:a|}]");
        _ = new Regexp(@"x{|RBRE003:\y|}z");
        _ = new Regexp("x{|RBRE003:]|}z");
        _ = new Regexp("x[{|RBRE003:]|}a]");
        _ = new Regexp("x[a-c{|RBRE003:-|}e]");
        _ = new Regexp("x{|RBRE003:(?:a*)+|}");
        _ = new Regexp(@"x{|RBRE003:\p|}L");
        _ = new Regexp("[aa]", new RegexpSettings { WarningHandler = Console.WriteLine });

        partial class Sample
        {
            [GeneratedRegexp("[a{|RBRE003:a|}]")]
            private static partial Regexp R();
        }
        """);
}
