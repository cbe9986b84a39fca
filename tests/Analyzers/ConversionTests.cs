using System.Globalization;
using static RubyRegex.Tests.Analyzers.UserProject;

namespace RubyRegex.Tests.Analyzers;

/// <summary>A typed match gives the same value on every machine, and refuses a text that it would have to guess at.</summary>
public class ConversionTests
{
    [Theory]
    [InlineData("1.5", "1.5")]
    [InlineData(" -2.5e3", "-2500")]
    [InlineData("1,5", null)]
    [InlineData("1,500", null)]
    [InlineData("1.500,25", null)]
    [InlineData("12,", null)]
    [InlineData("5-", null)]
    [InlineData("1e999", null)]
    public void A_number_has_no_comma_and_fits_its_type(string text, string? expected) =>
        Assert.All([Read<decimal>(text), Read<double>(text), Read<float>(text), Read<Half>(text)], each => Assert.Equal(expected, each));

    [Fact]
    public void Infinity_is_read_only_by_its_name() =>
        Assert.Equal(("-Infinity", null, null), (Read<double>("-Infinity"), Read<float>("1e50"), Read<Half>("70000")));

    [Theory]
    [InlineData("2024-05-01T23:00:00Z", "2024-05-01T23:00:00Z", "2024-05-01T23:00:00+00:00")]
    [InlineData("2024-12-31 23:00 -02:00", "2025-01-01T01:00:00Z", "2024-12-31T23:00:00-02:00")]
    [InlineData("Wed, 01 May 2024 23:00:00 GMT", "2024-05-01T23:00:00Z", "2024-05-01T23:00:00+00:00")]
    [InlineData("2024.05.01 10:00:00,5", "2024-05-01T10:00:00", "2024-05-01T10:00:00+00:00")]
    [InlineData("05/01/2024", "2024-05-01T00:00:00", "2024-05-01T00:00:00+00:00")]
    [InlineData("0001-01-01", "0001-01-01T00:00:00", "0001-01-01T00:00:00+00:00")]
    [InlineData("05.01.2024", null, null)]
    [InlineData("1/2/03", null, null)]
    [InlineData("Mar 5", null, null)]
    [InlineData("10:30", null, null)]
    [InlineData("1,5", null, null)]
    public void A_time_owes_nothing_to_the_machines_zone_or_clock(string text, string? asTime, string? withOffset)
    {
        const string Format = "yyyy-MM-ddTHH:mm:ssK";
        Assert.Equal((asTime, withOffset), (Read<DateTime>(text, Format), Read<DateTimeOffset>(text, Format)));
    }

    [Fact]
    public void A_year_is_not_taken_from_the_clock() => Assert.Equal(
        (null, null, "2024-03-05"),
        (Read<DateTime>($"10:30:00.{DateTime.Now.Year}"), Read<DateOnly>("Mar 5"), Read<DateOnly>("Mar 5, 2024", "o")));

    [Theory]
    [InlineData("1:30", "01:30:00")]
    [InlineData("-2.03:04", "-2.03:04:00")]
    [InlineData("1:2:3:4.5", "1.02:03:04.5000000")]
    [InlineData("0", "00:00:00")]
    [InlineData("5", null)]
    [InlineData("25:00:00", null)]
    public void A_duration_has_days_only_where_they_are_written(string text, string? expected) =>
        Assert.Equal(expected, Read<TimeSpan>(text));

    [Fact]
    public void Generated_code_keeps_these_rules_for_any_type_and_gives_the_cause() => Assert.Equal(
        [
            "'1,5 2024-05-01Z' is not a valid Row: the group 'price' does not convert to decimal: " +
                "a comma could mark thousands or a fraction.",
            DateTimeKind.Utc, false, false, 1.5, 15,
        ],
        Evaluate(
            """
            Row.Fault("1,5 2024-05-01Z"), Row.Parse("1 2024-05-01T10:00+02:00").Time!.Value.Kind, Box<double>.TryParse("1,5", out _),
            Box<System.Numerics.Complex>.TryParse("<1,5; 2>", out _), Box<double>.Parse("1.5").Item, Box<int>.Parse("15").Item
            """,
            """
            [GeneratedRegexp("(?<item>.+)")] partial record Box<T>(T Item) where T : IParsable<T>;
            [GeneratedRegexp(@"(?<price>\S+) (?<time>.+)?")]
            partial record Row(decimal Price, DateTime? Time)
            {
                public static string Fault(string text) { try { return $"{Parse(text)}"; } catch (FormatException e) { return e.Message; } }
            }
            """));

    [Fact]
    public void A_parameter_whose_group_is_unset_gets_its_default() => Assert.Equal(
        [true, true, true, 0],
        Evaluate(
            """
            All.Parse("") == new All(), All.Parse("1") is { A: 1, B: 80 }, Mixed.Parse("") == new Mixed(null), Open<int>.Parse("").A
            """,
            """
            [GeneratedRegexp("(?:(?<a>1)|x(?<b>)(?<c>)(?<d>)(?<e>)(?<f>)(?<g>)(?<h>)(?<i>)(?<j>)(?<k>)(?<l>)(?<m>)(?<n>))?")]
            partial record All(
                long A = long.MinValue, int? B = 80, string C = "say \"\n", string? D = null, DayOfWeek E = DayOfWeek.Friday,
                DayOfWeek? F = (DayOfWeek)(-1), decimal G = -1.50m, double H = double.NaN, float I = 0.1f, char J = '\'', bool K = true,
                Guid L = default, ulong M = ulong.MaxValue, nint N = -3);
            [GeneratedRegexp("(?<a>1)?(?<b>2)?")] partial record Mixed(int? A, byte B = 7);
            [GeneratedRegexp("(?<a>1)?")] partial record Open<T>(T? A = default) where T : IParsable<T>;
            """));

    private static string? Read<T>(string text, string? format = null)
        where T : IFormattable =>
        GroupText.TryRead(text, out T? value, out _)!.Value ? value!.ToString(format, CultureInfo.InvariantCulture) : null;
}
