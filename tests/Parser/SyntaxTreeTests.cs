using RubyRegex.Syntax;
using static RubyRegex.Tests.Parser.Trees;

namespace RubyRegex.Tests.Parser;

public sealed class SyntaxTreeTests
{
    [Theory]
    [InlineData("abc*", "Sequence('ab' Greedy0-('c'))")]
    [InlineData("a{2}?", "Greedy0-1(Greedy2-2('a'))")]
    [InlineData("a{2,3}?", "Lazy2-3('a')")]
    [InlineData("a{2,3}+", "Greedy1-(Greedy2-3('a'))")]
    [InlineData("a++", "Possessive1-('a')")]
    [InlineData("a{,3}", "Greedy0-3('a')")]
    [InlineData("a{,}", "'a{,}'")]
    [InlineData("(?:a+)?", "Greedy0-('a')")]
    [InlineData("(?:a*)??", "Lazy0-1(Greedy1-('a'))")]
    [InlineData(@"\u{61 62}+", "Sequence('a' Greedy1-('b'))")]
    public void Quantifiers_are_read_as_Ruby_reads_them(string pattern, string tree) => AssertTree(tree, pattern);

    [Theory]
    [InlineData("a(?i)b|c", "Sequence('a' OptionsGroup(Alternation('b'i 'c'i)))")]
    [InlineData("(?i:a)b", "Sequence(OptionsGroup('a'i) 'b')")]
    [InlineData("(?x) a b # c", "OptionsGroup('ab')")]
    [InlineData(@"\w(?u:\W)", "Sequence(AsciiWord OptionsGroup(NotWord))")]
    public void Nodes_hold_the_options_in_force(string pattern, string tree) => AssertTree(tree, pattern);

    [Theory]
    [InlineData("[a-c-e]", "Class(a..c - e)")]
    [InlineData("[]a-]", "Class(] a -)")]
    [InlineData("[^a&&[^b]]", "NotClass(Intersection(Class(a) Class(NotClass(b))))")]
    [InlineData("[s]s", "'ss'")]
    public void Classes_keep_their_members(string pattern, string tree) => AssertTree(tree, pattern);

    [Theory]
    [InlineData(@"(a)(b)\k<-2>\g<+1>(c)", "Sequence(Group1('a') Group2('b') Backreference1 SubexpressionCall3 Group3('c'))")]
    [InlineData("(a)(?<n>b)", "Sequence(Group0('a') Group1('b'))")]
    [InlineData(@"(?<n>a)\k<n>(?<n>b)\k<n>", "Sequence(Group1('a') Backreference1 Group2('b') Backreference1,2)")]
    [InlineData("(?<n>a)(?<n>b)(?(<n>)c)", "Sequence(Group1('a') Group2('b') Conditional(GroupTest1 'c' Empty))")]
    [InlineData(@"\101", "'A'")]
    public void References_resolve_to_group_numbers(string pattern, string tree) => AssertTree(tree, pattern);

    [Fact]
    public void Names_come_in_the_order_of_their_first_groups()
    {
        SyntaxTree tree = Parse(@"(?<b>.)(.)(?<a>.)(?<b>.)\g<a>", options: RegexpOptions.CaptureGroup);

        Assert.Equal(["b=1,4", "a=3"], tree.Names.Select(name => $"{name.Name}={string.Join(",", name.Groups)}"));
        Assert.Equal([3], tree.CalledGroups);
        Assert.Equal(5, tree.GroupCount);
    }

    [Fact]
    public void Spans_point_into_the_source_whatever_the_escapes_became()
    {
        const string Pattern = @"😀(?#note)|\u00e9(a\xC3\xA9+)";

        IEnumerable<string> pieces = Subtree(Parse(Pattern).Root).Skip(2).Select(node => Pattern[node.Span.Start..node.Span.End]);

        Assert.Equal([@"\u00e9(a\xC3\xA9+)", @"\u00e9", @"(a\xC3\xA9+)", @"a\xC3\xA9+", "a", @"\xC3\xA9+", @"\xC3\xA9"], pieces);
    }

    [Theory]
    [InlineData("(?<=ab|cd)", "Ruby", "2-2")]
    [InlineData("(?<=a|bc)", "Ruby", "1-1 2-2")]
    [InlineData("(?i)(?<=ß)", "Ruby", "2-2")]
    [InlineData(@"(?<=\g<1>x)(ab)", "Ruby", "3-3")]
    [InlineData("(?<=ab?c{1,3})", "Oniguruma", "2-5")]
    [InlineData(@"(?<=\s*a+b)", "Perl", "2-2")]
    public void A_look_behind_knows_how_far_to_step_back(string pattern, string dialect, string distances)
    {
        SyntaxTree tree = Parse(pattern, RegexpSyntax.Find(dialect));

        LookbehindBranch[] branches = tree.BranchesOf(Subtree(tree.Root).OfType<LookbehindNode>().Single());

        Assert.Equal(distances, string.Join(" ", branches.Select(branch => $"{branch.MinLength}-{branch.MaxLength}")));
    }

    [Theory]
    [InlineData("abc", RegexpOptions.None, "US-ASCII", false)]
    [InlineData(@"\u0041\x41", RegexpOptions.None, "US-ASCII", false)]
    [InlineData("abc", RegexpOptions.FixedEncoding, "UTF-8", true)]
    [InlineData(@"\xC3\xA9", RegexpOptions.None, "UTF-8", true)]
    [InlineData(@"\p{Alpha}", RegexpOptions.None, "UTF-8", true)]
    [InlineData("a # é", RegexpOptions.Extended, "UTF-8", true)]
    [InlineData(@"\xE9", RegexpOptions.NoEncoding, "ASCII-8BIT", true)]
    public void The_source_decides_the_encoding(string pattern, RegexpOptions options, string encoding, bool isFixed)
    {
        SyntaxTree tree = Parse(pattern, options: options);

        Assert.Equal((encoding, isFixed), (tree.Encoding.Name, tree.IsEncodingFixed));
    }

    [Fact]
    public void Byte_escapes_in_a_US_ASCII_source_are_read_in_the_subject_s_encoding()
    {
        SyntaxTree tree = PatternParser.Parse(new(@"\xC3\xA9"u8.ToArray(), RubyEncoding.UsAscii), RegexpOptions.None, RegexpSyntax.Ruby);

        Assert.Equal([0xE9], Assert.IsType<LiteralNode>(PatternParser.Retarget(tree, RubyEncoding.Utf8).Root).Codes);
        Assert.Equal([0xC3, 0xA9], Assert.IsType<LiteralNode>(PatternParser.Retarget(tree, RubyEncoding.Binary).Root).Codes);
    }

    [Fact]
    public void A_look_behind_can_be_valid_in_one_encoding_and_not_in_another()
    {
        SyntaxTree tree = Parse("(?i)(?<=a[[:alpha:]])");

        Assert.Throws<RegexpSyntaxException>(() => PatternParser.Retarget(tree, RubyEncoding.Utf8));
    }

    [Fact]
    public void The_second_byte_of_a_Shift_JIS_character_is_no_backslash()
    {
        var source = new PatternSource(new byte[] { 0x95, (byte)'\\', (byte)'d' }, RubyEncoding.Find("Shift_JIS"));

        SyntaxNode root = PatternParser.Parse(source, RegexpOptions.None, RegexpSyntax.Ruby).Root;

        Assert.Equal([0x955C, 'd'], Assert.IsType<LiteralNode>(root).Codes);
    }
}
