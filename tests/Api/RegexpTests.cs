using System.ComponentModel;
using System.Text;
using static RubyRegex.Tests.Api.Answers;

namespace RubyRegex.Tests.Api;

public class RegexpTests
{
    [Theory]
    [InlineData("ab+c", "ix", "/ab+c/ix", "(?ix-m:ab+c)")]
    [InlineData("a", "xim", "/a/mix", "(?mix:a)")]
    [InlineData("a/b", "", @"/a\/b/", @"(?-mix:a\/b)")]
    [InlineData("(?i:a)", "", "/(?i:a)/", "(?i-mx:a)")]
    [InlineData("(?i)(?m-i:a)", "", "/(?i)(?m-i:a)/", "(?m-ix:a)")]
    [InlineData("(?i:a)(?i:b)", "", "/(?i:a)(?i:b)/", "(?-mix:(?i:a)(?i:b))")]
    [InlineData("(?i)(?=b)", "", "/(?i)(?=b)/", "(?-mix:(?i)(?=b))")]
    [InlineData("é", "", "/é/", "(?-mix:é)")]
    [InlineData("é/", "", @"/\u00E9\//", @"(?-mix:é\/)")]
    public void Inspect_and_ToString_are_Rubys(string source, string flags, string inspected, string embedded)
    {
        var regexp = new Regexp(source, flags);
        Assert.Equal((inspected, embedded), (regexp.Inspect(), regexp.ToString()));
    }

    [Fact]
    public void A_regexp_does_not_keep_the_buffer_of_its_source()
    {
        byte[] buffer = [.. "ab"u8];
        var regexp = new Regexp(ByteString.Wrap(buffer, RubyEncoding.Utf8));
        buffer[0] = (byte)'x';
        Assert.Equal(("ab", "/ab/"), (regexp.Source, regexp.Inspect()));
    }

    [Fact]
    public void An_unknown_flag_is_refused() =>
        Assert.Equal("unknown regexp option: in", Assert.Throws<ArgumentException>(() => new Regexp("a", "in")).Message);

    [Fact]
    public void It_describes_its_groups_and_options()
    {
        var regexp = new Regexp("(?<b>.)(?<a>é)(.)(?<b>.)", RegexpOptions.IgnoreCase);
        Assert.Equal(["b", "a"], regexp.Names);
        Assert.Equal([1, 3], regexp.NamedCaptures["b"]);
        Assert.Equal((3, true, true), (regexp.GroupCount, regexp.IsCasefold, regexp.IsEncodingFixed));
        Assert.Equal(RegexpOptions.IgnoreCase | RegexpOptions.FixedEncoding, regexp.Options);
        Assert.Equal(RegexpOptions.IgnoreCase, regexp.Settings.Options);
    }

    [Fact]
    public void Equality_ignores_limits_and_the_n_flag()
    {
        Regexp plain = new("a"), same = new("a", new RegexpSettings { Options = RegexpOptions.NoEncoding, MatchLimit = 5 });
        Assert.Equal((plain, plain.GetHashCode()), (same, same.GetHashCode()));
        Assert.NotEqual(plain, new("a", RegexpOptions.FixedEncoding));
        Assert.NotEqual(plain, new("a", RegexpOptions.IgnoreCase));
        Assert.NotEqual(
            new Regexp("é"), new("é", new RegexpSettings { Syntax = RegexpSyntax.Perl, Options = RegexpOptions.FixedEncoding }));
    }

    [Fact]
    public void Escape_quotes_what_Ruby_quotes() =>
        Assert.Equal(@"a\ b\t\n\#\-/\[\]\{\}\(\)\|\*\.\\\?\+\^\$&~é", Regexp.Escape("a b\t\n#-/[]{}()|*.\\?+^$&~é"));

    [Fact]
    public void Union_takes_strings_regexps_and_collections()
    {
        List<string> words = ["a", "b+"];
        var only = new Regexp("x");
        Assert.Equal("(?!)", Regexp.Union().Source);
        Assert.Same(only, Regexp.Union(only));
        Assert.Equal(@"a\.|(?i-mx:b/)|é", Regexp.Union("a.", new Regexp("b/", "i"), "é").Source);
        Assert.Equal(new Regexp(@"a|b\+"), Regexp.Union(words));
        Assert.Throws<ArgumentException>(() => Regexp.Union("a", 1));
    }

    [Fact]
    public void Every_kind_of_subject_finds_its_overload()
    {
        var regexp = new Regexp("é+");
        const string Text = "aéé é";
        byte[] utf8 = Encoding.UTF8.GetBytes(Text);
        Assert.Equal([2, 2, 2, 2, 2], [regexp.Count(Text), regexp.Count(Text.AsSpan()), regexp.Count(utf8), regexp.Count("é é"u8),
            regexp.Count(new ByteString(Text))]);
        Assert.True(regexp.IsMatch(Text) && regexp.IsMatch(Text.ToCharArray()) && regexp.IsMatch(utf8));
        Assert.Throws<ArgumentNullException>("text", () => regexp.Match(null!));
        Assert.Throws<ArgumentNullException>("source", () => new Regexp(null!));
    }

    [Fact]
    public void Warm_IsMatch_Count_and_EnumerateMatches_allocate_nothing()
    {
        var regexp = new Regexp(@"(\w+)@(\w+)");
        int found = 0;
        Assert.Equal(0, Allocated(() =>
        {
            found = regexp.IsMatch("a@b") && regexp.IsMatch("a@b"u8) ? regexp.Count("a@b c@d") + regexp.Count("a@b"u8) : 0;
            foreach (MatchRange range in regexp.EnumerateMatches("a@b c@d"))
            {
                found += range.Length;
            }
        }));
        Assert.Equal(9, found);
    }

    [Fact]
    public void A_copied_enumerator_goes_its_own_way()
    {
        const string Text = "1 22 333";
        MatchEnumerator<char> first = new Regexp(@"\d+").EnumerateMatches(Text);
        Assert.True(first.MoveNext());
        MatchEnumerator<char> second = first;
        Assert.True(first.MoveNext() && first.MoveNext() && !first.MoveNext() && !first.MoveNext() && second.MoveNext());
        Assert.Equal("22", Text[(Range)second.Current]);
    }

    [Fact]
    public void Matches_is_lazy_and_can_be_enumerated_again()
    {
        IEnumerable<MatchData> matches = new Regexp("a*").Matches("aa😀a");
        Assert.Equal("aa", matches.First().Value);
        Assert.Equal([0, 2, 4, 5], matches.Select(match => match.Index));
        Assert.Equal(16, matches.SelectMany(_ => matches).Count());
    }

    [Fact]
    public void A_search_never_begins_inside_a_surrogate_pair()
    {
        var any = new Regexp(".");
        Assert.Equal(2, any.Search("😀a", 1)!.Index);
        Assert.Null(any.MatchAt("😀a", 1));
        Assert.Throws<ArgumentOutOfRangeException>("startIndex", () => any.Search("a", 2));
    }

    [Fact]
    public void A_caseless_class_folds_many_characters_only_beside_text_beyond_ASCII()
    {
        var regexp = new Regexp("^[[:alpha:]]$", "i");
        Assert.Equal(["ss", "é"], regexp.Matches("ss\né").Select(match => match.Value));
        Assert.False(regexp.IsMatch("ss") || regexp.IsMatch("ss"u8) || regexp.IsMatch(new ByteString("ss")));
    }

    [Fact]
    public void A_pattern_valid_in_US_ASCII_alone_fails_only_beside_other_text()
    {
        var regexp = new Regexp(new ByteString(@"\xFF|a"u8, RubyEncoding.UsAscii));
        Assert.True(regexp.IsLinearTime && regexp.Facts.MinLength == 1 && regexp.IsMatch("a"));
        Assert.Throws<RegexpEncodingException>(() => regexp.IsMatch("é"));
    }

    [Fact]
    public void CaptureGroup_keeps_plain_groups_beside_named_ones() =>
        Assert.Equal("ba", new Regexp("(a)(?<x>b)", RegexpOptions.CaptureGroup).Sub("ab", @"\k<x>\1"));

    [Fact]
    public void Warnings_reach_the_handler()
    {
        List<string> warnings = [];
        var regexp = new Regexp("[aa]", new RegexpSettings { Options = RegexpOptions.NoEncoding, WarningHandler = warnings.Add });
        Assert.True(regexp.IsMatch("a") && regexp.IsMatch("éa"));
        Assert.Equal(
            ["character class has duplicated range: /[aa]/", "historical binary regexp match /.../n against UTF-8 string"], warnings);
    }

    [Fact]
    public void A_type_converter_reads_and_writes_literals()
    {
        TypeConverter converter = TypeDescriptor.GetConverter(typeof(Regexp));
        Assert.Equal(new Regexp("a/b", "i"), converter.ConvertFromInvariantString(@"/a\/b/i"));
        Assert.Equal("/a/m", converter.ConvertToInvariantString(new Regexp("a", "m")));
    }

    [Theory]
    [InlineData(@"(\d{2,4})-abc", 6, 8, 0, "-abc")]
    [InlineData(@"(?<=ab)é+|x", 1, null, 2, null)]
    [InlineData(@"\bé😀\w*", 2, null, 1, "é😀")]
    public void Facts_bound_every_match(string source, int shortest, int? longest, int lookBehind, string? literal)
    {
        RegexpFacts facts = new Regexp(source).Facts;
        Assert.Equal((shortest, longest), (facts.MinLength, facts.MaxLength));
        Assert.Equal((lookBehind, literal), (facts.MaxLookBehind, facts.RequiredLiteral));
    }
}
