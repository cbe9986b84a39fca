extern alias analyzers;

using System.Globalization;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using static RubyRegex.Tests.Analyzers.UserProject;
using RegexpGenerator = analyzers::RubyRegex.Analyzers.RegexpGenerator;

namespace RubyRegex.Tests.Analyzers;

/// <summary>Builds and runs what the generator writes.</summary>
public class GeneratorTests
{
    private const string Size = """
        [GeneratedRegexp(@"\A(?<width>[\d.]+)x(?<height>\d+)(?<unit>cm)?\z")]
        partial record Size(decimal Width, int Height, string? Unit);
        """;

    [Fact]
    public void A_record_is_filled_from_its_groups_in_any_culture()
    {
        CultureInfo.CurrentCulture = new("") { NumberFormat = { NumberDecimalSeparator = ",", NumberGroupSeparator = "." } };
        Assert.Equal(
            [true, true, true, false, false, false, true],
            Evaluate(
                """
                Size.Parse("12.5x3") == new Size(12.5m, 3, null), Size.Parse("1x2cm".AsSpan()) == new Size(1, 2, "cm"),
                Size.TryParse("1x1", out Size? size) && size.Height == 1, Size.TryParse("1.2.3x1", out _),
                Size.TryParse("1x99999999999", out _), Size.TryParse(null, out _), ReferenceEquals(Size.Regexp, Size.Regexp)
                """,
                Size));
    }

    [Fact]
    public void Parse_says_what_is_wrong() => Assert.Equal(
        [
            "'big' is not a valid Size: it does not match the pattern.",
            "'..x1' is not a valid Size: the group 'width' does not convert to decimal.",
        ],
        Evaluate(
            """Fault.Of(() => Size.Parse("big")), Fault.Of(() => Size.Parse("..x1"))""",
            Size + """
            class Fault
            {
                public static string Of(Action parse) { try { parse(); return ""; } catch (FormatException e) { return e.Message; } }
            }
            """));

    [Fact]
    public void Numbers_are_read_without_allocating() => Assert.Equal(
        [0L],
        Evaluate("Point.Allocated()", """
            [GeneratedRegexp(@"(?<x>\d+),(?<y>[\d.]+) (?<day>\w+)")]
            partial record struct Point(int X, double Y, DayOfWeek Day)
            {
                public static long Allocated() => Enumerable.Range(0, 20).Min(_ =>
                {
                    long before = GC.GetAllocatedBytesForCurrentThread();
                    Parse("at 12,3.5 monday");
                    return GC.GetAllocatedBytesForCurrentThread() - before;
                });
            }
            """));

    [Fact]
    public void An_enum_is_read_by_name_or_by_the_number_of_a_member() => Assert.Equal(
        ["NotFound", "NotFound", "NotFound", "MB", "Mb", "default", null, null, null, null],
        Evaluate(
            """
            .. new[] { "NotFound", "NOT_FOUND", "0404", "MB", "Mb", "-1", "405", "Not", "mb", "" }
                .Select(text => Reply.TryParse(text, out Reply reply) ? $"{reply.Code}" : null)
            """,
            """
            enum Code { NotFound = 404, Mb = 1, MB, @default = -1, [Obsolete("", error: true)] Gone = 410 }
            [GeneratedRegexp("(?<code>.*)")] partial record struct Reply(Code Code);
            """));

    [Fact]
    public void Parsable_types_and_other_generated_ones_can_be_parameters() => Assert.Equal(
        ["Row { Time = 01:02:03, Yes = True, Letter = x, Size = Size { Width = 1, Height = 2, Unit =  }, Version = 1.2, Id =  }", 7L],
        Evaluate(
            """Row.Parse("1:02:03 true x 1x2 1.2").ToString(), Box<long>.Parse("[7]").Item""",
            Size + """
            [GeneratedRegexp(@"(?<time>\S+) (?<yes>\w+) (?<letter>.) (?<size>\S+) (?<version>\S+)(?: (?<id>.+))?")]
            partial record Row(TimeSpan Time, bool Yes, char Letter, Size Size, Version Version, Guid? Id);
            [GeneratedRegexp(@"\[(?<item>.*)\]")] partial record Box<T>(T Item) where T : ISpanParsable<T>;
            class Constrained { Box<Size>? Boxed => null; }
            """));

    [Fact]
    public void A_shared_name_gives_the_group_that_is_set() => Assert.Equal(
        [1, 2, 4],
        Evaluate(
            """Any.Parse("a1").N, Any.Parse("b2").N, Any.Parse("b3-4").N""",
            """[GeneratedRegexp(@"a(?<n>\d)|b(?<n>\d)(?:-(?<n>\d))?")] partial record Any(int N);"""));

    [Fact]
    public void In_PCRE_a_shared_name_gives_the_first_group_that_is_set() => Assert.Equal(
        [1, 2],
        Evaluate(
            """Any.Parse("a1-2").N, Any.Parse("a-2").N""",
            """[GeneratedRegexp(@"(?J)a(?<n>\d)?-(?<n>\d)", Syntax = "Pcre")] partial record Any(int N);"""));

    [Fact]
    public void Every_kind_of_declaration_can_hold_one() => Assert.Equal(
        [5, "x", 1, 2, 3, true, "Pcre IgnoreCase 00:00:00.2500000", "/c/x"],
        Evaluate(
            """
            @event.Outer<int>.@class.Parse("5").Value, View.Parse("x").Text, Early.First.A, Derived.Parse("12").B, early.Parse("3").A,
            ReferenceEquals(IHolder.Method(), IHolder.Method()),
            $"{Holder.Property.Syntax} {Holder.Property.Options} {Holder.Property.Timeout}", IHolder.Method().Inspect()
            """,
            """
            namespace @event
            {
                partial struct Outer<T>
                {
                    [GeneratedRegexp("(?<int>.)(?<text>)(?<result>)")]
                    public sealed partial class @class(int @int, string text, string result)
                    {
                        public int Value => @int + (text + result).Length;
                    }
                }
            }

            [GeneratedRegexp("(?<text>.)")] readonly ref partial struct View(string text) { public string Text => text; }
            [GeneratedRegexp("(?<a>.)")] partial record Early(int A) { public static readonly Early First = Parse("1"); }
            [GeneratedRegexp("(?<a>.)(?<b>.)")] partial record Derived(int A, int B) : Early(A);
            #pragma warning disable CS8981
            [GeneratedRegexp("(?<a>.)")] partial record early(int A);
            partial interface IHolder { [GeneratedRegexp("c", Options = RegexpOptions.Extended)] public static partial Regexp Method(); }

            static partial class Holder
            {
                [GeneratedRegexp("(?|b)", RegexpOptions.IgnoreCase, Syntax = nameof(RegexpSyntax.Pcre), TimeoutMilliseconds = 250)]
                internal static partial Regexp Property { get; }
                public static int __Property => 0;
            }
            """));

    [Theory]
    [InlineData("say \"hi\" \"\"\" \\\\")]
    [InlineData("one\ntwo\r\n#error three\u2028four\u0085")]
    [InlineData("a*/ /* // </c></summary> & ]]> {0}")]
    [InlineData("\0\t😀\uFFFF")]
    public void Any_pattern_comes_out_as_text(string pattern)
    {
        string attribute = $"[GeneratedRegexp({SymbolDisplay.FormatLiteral(pattern, quote: true)}, Syntax = \"AsIs\")]";
        Assert.Equal(
            [pattern, pattern],
            Evaluate(
                "A.Regexp.Source, A.Other.Source",
                $$"""{{attribute}} partial record A() { {{attribute}} public static partial Regexp Other { get; } }"""));
    }

    [Fact]
    public void The_code_suits_a_project_that_keeps_to_an_old_language_version()
    {
        var old = new CSharpParseOptions(LanguageVersion.CSharp9);
        SyntaxTree code = CSharpSyntaxTree.ParseText(
            """
            Row.TryParse("", out _);
            enum Kind { One }
            [RubyRegex.GeneratedRegexp("(?<a>.)?(?<b>.)(?<c>.)?(?<d>.)?")] partial record Row(int? A, char B, Kind? C, string? D);
            """,
            old);
        Compilation project = UserProject.With("").RemoveAllSyntaxTrees().AddSyntaxTrees(code);
        UserProject.Generator.WithUpdatedParseOptions(old).RunGeneratorsAndUpdateCompilation(project, out Compilation whole, out _);
        Assert.Empty(whole.GetDiagnostics());
    }

    [Fact]
    public void An_edit_regenerates_only_the_target_that_it_changes()
    {
        static string Code(string above, string pattern) => $$"""
            {{above}}
            {{Size}}
            partial class Holder { [GeneratedRegexp("{{pattern}}")] static partial Regexp R { get; } }
            """;

        Compilation compilation = UserProject.With(Code("", "a"));
        GeneratorDriver driver = UserProject.Generator.RunGenerators(compilation);
        IEnumerable<IncrementalStepRunReason> Edit(string code)
        {
            compilation = compilation.ReplaceSyntaxTree(compilation.SyntaxTrees.Last(), UserProject.Parse(code));
            GeneratorRunResult result = (driver = driver.RunGenerators(compilation)).GetRunResult().Results[0];
            Assert.Equal(2, result.TrackedSteps[RegexpGenerator.TargetsStep].Length);
            return result.TrackedOutputSteps.SelectMany(step => step.Value)
                .SelectMany(step => step.Outputs).Select(each => each.Reason).Order();
        }

        Assert.Equal([IncrementalStepRunReason.Cached, IncrementalStepRunReason.Cached], Edit(Code("class Unrelated;\n\n", "a")));
        Assert.Equal([IncrementalStepRunReason.Modified, IncrementalStepRunReason.Cached], Edit(Code("", "b")));
    }
}
