using System.Runtime.CompilerServices;
using System.Text;

namespace RubyRegex.Tests.Api;

public class RegexpSetTests
{
    private static readonly string[] Patterns =
    [
        @"\bif\b", @"\w+\(", @"^\s*#", @"(?<=\.)(\w)", @"(?<![a-z])\d+", @"\G\s", @"(?!\G)a", "$", @"a\Kb", "é|😀", @"(?i)IF", "a*", @"\Ai",
        @"(?=b)", @"[^\x00-\x7F]", @"(?<=if|\.)\s", @".*\)", @"(a)|(b)\2", @"(?i)[[:alpha:]]\.",
    ];

    private static readonly string[] Pieces = ["if", "a", "b", " ", ".", "(", ")", "#", "1", "\n", "é", "😀", "aaaaaaa"];

    [Fact]
    public void The_earliest_match_wins_and_the_first_pattern_breaks_a_tie()
    {
        var set = new RegexpSet([new Regexp("c"), new Regexp("(b)"), new Regexp("bc")]);
        MatchData? match = set.Search("abc", 0, out int index);
        Assert.Equal((1, "b", 1), (index, match?[1], match?.Index));
        Assert.Null(set.Search("abc", 3, out index));
        Assert.Equal(-1, index);
    }

    [Fact]
    public void An_empty_set_matches_nothing() => Assert.Null(new RegexpSet([]).Search("a", 0, out _));

    [Fact]
    public void Bad_arguments_are_refused()
    {
        Assert.Throws<ArgumentException>(() => new RegexpSet([null!]));
        Assert.Throws<ArgumentOutOfRangeException>(() => new RegexpSet([]).Search("a", 2, out _));
    }

    [Theory]
    [InlineData(SearchOptions.None, 4)]
    [InlineData(SearchOptions.None, 70)]
    [InlineData(SearchOptions.NotBeginOfString | SearchOptions.NotBeginPosition, 4)]
    [InlineData(SearchOptions.NotEmptyAtStart, 4)]
    [InlineData(SearchOptions.NotEmpty, 4)]
    public void A_set_agrees_with_searching_each_regexp_whatever_was_searched_before(SearchOptions options, int size)
    {
        var random = new Random(size);
        Regexp[] all = Array.ConvertAll(Patterns, static pattern => new Regexp(pattern));
        for (int round = 0; round < 300; round++)
        {
            Regexp[] members = [.. Enumerable.Repeat(new Regexp("never"), size - 3), .. random.GetItems(all, 3)];
            var set = new RegexpSet(members);
            foreach (string line in Enumerable.Range(0, 3).Select(_ => string.Concat(random.GetItems(Pieces, 12))))
            {
                for (int start = 0; start <= line.Length; start = Math.Max(0, start + random.Next(-1, 5)))
                {
                    (MatchData? Match, int Index) expected = members
                        .Select((regexp, index) => (Match: regexp.Search(line, start, options), Index: index))
                        .Where(static each => each.Match is not null).OrderBy(static each => each.Match!.Index).FirstOrDefault((null, -1));
                    MatchData? actual = set.Search(line, start, out int winner, options);
                    string question =
                        $"{string.Join(' ', members[^3..].Select(static regexp => regexp.Inspect()))} on \"{line}\" from {start}: ";
                    Assert.Equal(question + Show(expected.Match, expected.Index), question + Show(actual, winner));
                }
            }
        }

        static string Show(MatchData? match, int index) => $"{index} at {match?.Index} {match?.Inspect()}";
    }

    [Theory]
    [InlineData(SearchOptions.None)]
    [InlineData(SearchOptions.NotEmptyAtStart)]
    public void Spans_give_what_a_string_gives(SearchOptions options)
    {
        var random = new Random(1);
        Regexp[] all = Array.ConvertAll(Patterns, static pattern => new Regexp(pattern));
        var groups = new MatchRange[3];
        for (int round = 0; round < 600; round++)
        {
            var set = new RegexpSet(random.GetItems(all, 3));
            string line = string.Concat(random.GetItems([.. Pieces, new string('-', 300), new string('a', 200)], 8));
            int start = string.Concat(line.EnumerateRunes().Take(random.Next(6))).Length;
            byte[] bytes = Encoding.UTF8.GetBytes(line);
            MatchData? match = set.Search(line, start, out int expected, options);
            string?[] captures = [.. Enumerable.Range(0, groups.Length).Select(group => match?[group])];

            Check(set.TrySearch(line, start, groups, out int index, options), index, line.Substring);
            Check(set.TrySearch(line.AsSpan(), start, groups, out index, options), index, line.Substring);
            Check(set.TrySearch(bytes, Encoding.UTF8.GetByteCount(line[..start]), groups, out index, options), index, (at, length) =>
                Encoding.UTF8.GetString(bytes, at, length));

            void Check(bool found, int index, Func<int, int, string> slice)
            {
                Assert.Equal((match is not null, expected), (found, index));
                Assert.Equal(captures, groups.Select(group => found && group.Index >= 0 ? slice(group.Index, group.Length) : null));
            }
        }
    }

    [Fact]
    public void A_buffer_may_change_between_searches()
    {
        var set = new RegexpSet([new Regexp("ab"), new Regexp("z")]);
        char[] buffer = [.. "aaaaaaaaaaaz"];
        Assert.True(set.TrySearch(buffer, 0, [], out int index) && index == 1);
        buffer[8] = 'b';
        Assert.True(set.TrySearch(buffer, 0, [], out index) && index == 0);
    }

    [Fact]
    public void Searching_spans_allocates_nothing()
    {
        var set = new RegexpSet([new Regexp(@"(\d+)x"), new Regexp(@"(\w)\K="), new Regexp("é")]);
        var groups = new MatchRange[2];
        Assert.Equal(0, Answers.Allocated(() => Assert.True(set.TrySearch("1 2 3 4 5 6 a=é".AsSpan(), 1, groups, out _))));
        Assert.Equal(0, Answers.Allocated(() => Assert.True(set.TrySearch("1 2 3 4 5 6 a=é"u8, 1, groups, out _))));
    }

    [Theory]
    [InlineData("UTF-8")]
    [InlineData("Shift_JIS")]
    [InlineData("EUC-JP")]
    [InlineData("UTF-16LE")]
    [InlineData("UTF-32BE")]
    public void Bytes_in_any_encoding_give_what_each_regexp_gives(string name)
    {
        RubyEncoding encoding = RubyEncoding.Find(name)!;
        Encoding coder = CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);
        ByteString Encode(string text) => new(coder.GetBytes(text), encoding);

        // In Shift_JIS, the second bytes of these two characters are a backslash and an A.
        string[] sources = [@"\\", "A", "表+", @"(?<=ア)\w", @"^a", @"(?<![a-z])\d", @"\bif\b", "$"];
        Regexp[] all = Array.ConvertAll(sources, source => new Regexp(Encode(source)));
        var random = new Random(2);
        for (int round = 0; round < 200; round++)
        {
            Regexp[] members = random.GetItems(all, 3);
            ByteString text = Encode(string.Concat(random.GetItems(["表", "ア", "A", "a", "\\", "1", "\n", " ", "if"], 6)));
            (int? At, int Index) expected = members.Select((regexp, index) => (At: regexp.Match(text)?.Index, Index: index))
                .Where(static each => each.At is not null).OrderBy(static each => each.At).FirstOrDefault((null, -1));
            var set = new RegexpSet(members);
            Assert.Equal(expected, (set.Search(text, 0, out int winner)?.Index, winner));
            set.MatchFirst(text, out winner);
            Assert.Equal(Array.FindIndex(members, regexp => regexp.IsMatch(text)), winner);
        }
    }

    [Fact]
    public void A_set_does_not_keep_its_last_subject_alive()
    {
        var set = new RegexpSet([new Regexp("b")]);
        WeakReference subject = SearchOnce(set);
        GC.Collect();
        Assert.False(subject.IsAlive);
        GC.KeepAlive(set);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static WeakReference SearchOnce(RegexpSet set)
    {
        string text = new('a', 100);
        Assert.Null(set.Search(text, 0, out _));
        return new WeakReference(text);
    }
}
