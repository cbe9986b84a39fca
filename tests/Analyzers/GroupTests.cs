using Microsoft.CodeAnalysis;
using RubyRegex.Analyzers;

namespace RubyRegex.Tests.Analyzers;

public class GroupTests
{
    [Fact]
    public Task The_message_lists_the_names_that_there_are() => Verify.Message(
        """_ = new Regexp("(?<year>a)(?<day>b)").Match("")?["{|#0:yaer|}"];""",
        "RBRE004",
        DiagnosticSeverity.Warning,
        "The regexp has no group named 'yaer'; it has year, day");

    [Fact]
    public Task A_template_is_checked_against_its_regexp() => Verify.Program("""
        var named = new Regexp("(?<a>x)(y)");
        var plain = new Regexp("(x)");
        named.Sub("", @"\k<a>{|RBRE004:\k<b>|} {|RBRE004:\1|} \0 \\2 \& {|RBRE004:\k<a|}");
        plain.Gsub("", "\\1{|RBRE004:\\2|}{|RBRE004:\\k<1>|}", 1, out _);
        plain.Replace("", template: @"{|RBRE004:\9|}");
        named.Match("")?.Expand(@"{|RBRE004:\k<b>|}");
        plain.Gsub(@"\2", args[0]);
        new Regexp("(?<a>x)(y)", RegexpOptions.CaptureGroup).Sub("", @"\2");
        """);

    [Fact]
    public Task A_match_is_traced_to_its_regexp() => Verify.Program("""
        var re = new Regexp("(?<a>x)");
        MatchData? match = re.Match("");
        _ = (match?["a"], match!["{|RBRE004:b|}"], match[1], match[{|RBRE004:2|}], match[-5], match.Group("{|RBRE004:c|}"));
        _ = (match.Begin("{|RBRE004:d|}"), match.ValuesAt("a", "{|RBRE004:e|}", {|RBRE004:3|}), match[5, 2]);
        _ = (re.WithLimits(matchLimit: 9).MatchLast("") ?? throw new IOException())["{|RBRE004:f|}"];
        _ = re.Match("") is { } found ? found["{|RBRE004:g|}"] : null;
        if (re.Search("") is not MatchData other) { return; }
        _ = other["{|RBRE004:h|}"];
        foreach (MatchData each in re.Matches("")) { _ = each["{|RBRE004:i|}"]; }
        re.Gsub("", m => m["{|RBRE004:j|}"]);
        _ = re.Matches("").Where(x => x["{|RBRE004:k|}"] == "").Select(y => y["{|RBRE004:l|}"]);
        _ = re.Matches("").First()["{|RBRE004:m|}"];
        """);

    [Fact]
    public Task A_regexp_is_traced_through_members_in_other_files() => Verify.Program(
        """
        _ = (Known.Field.Match("")?["{|RBRE004:b|}"], Known.Property.Match("")?["{|RBRE004:b|}"], Known.Alias.Match("")?["a"]);
        _ = (Known.Method().Match("")?["{|RBRE004:b|}"], Entry.Regexp.Match("")?["{|RBRE004:b|}"], Entry.Regexp.Match("")?["a"]);
        """,
        """
        static partial class Known
        {
            public static readonly Regexp Field = new("(?<a>x)"), Alias = Field;
            public static Regexp Property { get; } = Regexp.Parse("/(?<a>x)/");
            [GeneratedRegexp("(?<a>x)")] public static partial Regexp Method();
        }

        [GeneratedRegexp("(?<a>x)")] partial record Entry(string A);
        """);

    [Fact]
    public Task What_can_change_is_not_traced() => Verify.Program("""
        Regexp assigned = new("a"), passed = new("a"), swapped = new("a"), kept = new("a");
        assigned = new(args[0]);
        Regexp.TryParse(args[0], out passed!);
        (swapped, _) = (assigned, 1);
        _ = (assigned.Match("")?["b"], passed.Match("")?["b"], swapped.Match("")?["b"], (args is [] ? kept : passed).Match("")?["b"]);
        _ = kept.Matches("").Concat(passed.Matches("")).Select(m => m["b"]);
        _ = kept.Matches("").Select(m => passed.Match(m.Value)!).Select(n => n["b"]);
        _ = kept.Matches("").FirstOrDefault(passed.Match("")!)["b"];
        List<MatchData> list = kept.Matches("").ToList();
        list.Add(passed.Match("")!);
        _ = list.Last()["b"];
        _ = Regexp.Union(kept, passed).Match("")?["b"];
        _ = (Sample.Mutable.Match("")?["b"], new Sample().Replaced.Match("")?["b"], new Sample().Virtual.Match("")?["b"]);
        _ = Sample.Left.Match("")?["b"];

        class Sample
        {
            public static readonly Regexp Left = Right!, Right = Left;
            public static Regexp Mutable = new("a");
            public readonly Regexp Replaced = new("a");
            public Sample() => this.Replaced = Mutable;
            public virtual Regexp Virtual { get; } = new("a");
            string? Parameter(Regexp given, MatchData match) => given.Sub("", @"$1 \k<b>") + match["b"];
        }
        """);

    [Fact]
    public Task A_dollar_reference_is_respelt() => Verify.Fix<RepairFix>(
        """"
        new Regexp("(a)(b)").Gsub("", "{|RBRE005:$2|}.{|RBRE005:$1|} {|RBRE005:$&|}");
        new Regexp("(?<x>a)").Sub("", @"{|RBRE005:${x}|}");
        new Regexp("(?<x>a)").Sub("", """<{|RBRE005:$1|}>""");
        """",
        """"
        new Regexp("(a)(b)").Gsub("", "\\2.\\1 \\0");
        new Regexp("(?<x>a)").Sub("", @"\k<x>");
        new Regexp("(?<x>a)").Sub("", """<\k<x>>""");
        """");

    [Fact]
    public Task A_dollar_in_a_named_constant_has_no_fix()
    {
        const string Code = """const string T = "$1"; new Regexp("(a)").Sub("", {|RBRE005:T|});""";
        return Verify.Fix<RepairFix>(Code, Code);
    }

    [Fact]
    public Task A_dollar_that_is_meant_is_left_alone() => Verify.Program("""
        var one = new Regexp("(a)");
        _ = (one.Sub("", "$5"), one.Sub("", "$100"), one.Sub("", "$1.50"), one.Sub("", "${HOME}"), one.Sub("", "$" + "$1 ${ $"));
        _ = (one.Sub("", @"$\1"), one.Sub("", @"\$1"), one.Sub("$1", ""), new Regexp("a").Sub("", "$1"));
        """);
}
