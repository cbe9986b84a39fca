using System.Runtime.CompilerServices;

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
                    (MatchData? Match, int Index) expected = members.Select((regexp, index) => (Match: regexp.Search(line, start, options), Index: index))
                        .Where(static each => each.Match is not null).OrderBy(static each => each.Match!.Index).FirstOrDefault((null, -1));
                    MatchData? actual = set.Search(line, start, options, out int winner);
                    string question = $"{string.Join(' ', members[^3..].Select(static regexp => regexp.Inspect()))} on \"{line}\" from {start}: ";
                    Assert.Equal(question + Show(expected.Match, expected.Index), question + Show(actual, winner));
                }
            }
        }

        static string Show(MatchData? match, int index) => $"{index} at {match?.Index} {match?.Inspect()}";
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
