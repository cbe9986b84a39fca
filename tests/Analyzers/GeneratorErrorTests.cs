using Microsoft.CodeAnalysis;
using RubyRegex.Analyzers;

namespace RubyRegex.Tests.Analyzers;

public class GeneratorErrorTests
{
    [Fact]
    public Task The_attributes_own_arguments_are_checked_and_its_users_get_no_further_error() => Verify.Program("""
        _ = (Broken.Parse("").A, Sample.A, Sample.B, Sample.C, Sample.D);

        [GeneratedRegexp("{|RBRE002:(|}?<a>x")] partial record Broken(int A);

        partial class Sample
        {
            [GeneratedRegexp({|RBRE002:"a"|}, Syntax = "Lisp")] public static partial Regexp A { get; }
            [GeneratedRegexp({|RBRE002:"a"|}, TimeoutMilliseconds = -2)] public static partial Regexp B { get; }
            [GeneratedRegexp({|RBRE002:null!|})] public static partial Regexp C { get; }
            [GeneratedRegexp(options: RegexpOptions.Extended, pattern: "#)\n{|RBRE002:)|}")] public static partial Regexp D { get; }
        }
        """);

    [Fact]
    public Task A_declaration_that_cannot_be_generated_is_told_why() => Verify.Program("""
        return;

        [GeneratedRegexp("a")] record {|RBRE009:Whole|}();
        [GeneratedRegexp("a")] partial class {|RBRE009:NoConstructor|};
        [GeneratedRegexp("a")] abstract partial record {|RBRE009:Abstract|}();
        [GeneratedRegexp("a")] file partial record {|RBRE009:Local|}();
        [GeneratedRegexp("a")] partial record {|RBRE009:Taken|}() { static Taken Parse(string text) => new(); }
        [GeneratedRegexp("a")] partial record Overloaded() { static Overloaded Parse(int number) => new(); }
        [GeneratedRegexp("a")] partial record {|RBRE009:Demanding|}() { public required int X { get; init; } }
        class Outer { [GeneratedRegexp("a")] partial record {|RBRE009:Inner|}(); }

        partial class Sample
        {
            [GeneratedRegexp("a")] static Regexp? {|RBRE009:Plain|} { get; }
            [GeneratedRegexp("a")] private partial Regexp {|CS8795:{|RBRE009:Instance|}|}();
            [GeneratedRegexp("a")] private static partial string {|CS8795:{|RBRE009:Text|}|}();
            [GeneratedRegexp("a")] private static partial Regexp {|CS8795:{|RBRE009:Takes|}|}(int x);
            [GeneratedRegexp("a")] static partial Regexp {|CS9248:{|RBRE009:Settable|}|} { get; set; }
        }
        """);

    [Fact]
    public void A_repeated_declaration_does_not_stop_the_generator()
    {
        GeneratorRunResult result = UserProject.Generator.RunGenerators(UserProject.With("""
            [GeneratedRegexp("a")] partial record Twice();
            [GeneratedRegexp("b")] partial record Twice;
            partial class Copied
            {
                [GeneratedRegexp("a")] public static partial Regexp A();
                [GeneratedRegexp("b")] public static partial Regexp A();
            }
            """)).GetRunResult().Results[0];
        Assert.Equal((null, 2), (result.Exception, result.GeneratedSources.Length));
    }

    [Fact]
    public Task A_parameter_needs_one_group_and_a_type_that_can_be_read() => Verify.Program("""
        _ = Sample.TryParse("", out _);

        [GeneratedRegexp("(?<a_b>.)(?<ab>.)(?<c>.)(?<d>.)(?<user_id>.)")]
        partial class Sample(int ab, int {|RBRE010:AB|}, int {|RBRE010:other|}, Uri {|RBRE012:c|}, ref int {|RBRE012:d|}, in long UserId);
        """);

    [Fact]
    public Task A_parameter_whose_group_can_be_unset_is_made_nullable() => Verify.Fix<RepairFix>(
        """
        return;

        [GeneratedRegexp("(?<a>1)?(?:(?<b>x)|y)(?:(?<c>1)|(?<c>2))+")]
        partial record Sample(int {|RBRE011:A|}, string {|RBRE011:B|}, int C);
        """,
        """
        return;

        [GeneratedRegexp("(?<a>1)?(?:(?<b>x)|y)(?:(?<c>1)|(?<c>2))+")]
        partial record Sample(int? A, string? B, int C);
        """);

    [Fact]
    public Task A_verb_that_accepts_leaves_only_later_groups_in_doubt() => Verify.Program("""
        return;

        [GeneratedRegexp("(?<a>1)(?<b>2(?:x(*ACCEPT))?)(?<c>3)", Syntax = "Pcre", TimeoutMilliseconds = 50)]
        partial record Sample(int A, string B, int {|RBRE011:C|});
        """);

    [Fact]
    public Task Without_annotations_a_reference_is_nullable() => Verify.Program("""
        #nullable disable
        return;

        [GeneratedRegexp("(?<a>1)?")] partial record Text(string A);
        [GeneratedRegexp("(?<a>1)?")] partial record Number(int {|RBRE011:A|});
        """);
}
