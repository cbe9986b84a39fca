using Microsoft.CodeAnalysis;
using RubyRegex.Analyzers;

namespace RubyRegex.Tests.Analyzers;

/// <summary>C# takes any type with a <c>Length</c> and an indexer for a list of that length, which a match is not.</summary>
public class ListTests
{
    [Fact]
    public Task A_list_pattern_on_any_kind_of_match_is_an_error() => Verify.Members("""
        bool Text(MatchData match) => match is {|RBRE013:[var whole, ..]|};
        int Bytes(ByteMatchData match) => match switch { {|RBRE013:[]|} => 0, _ => 1 };
        bool Streamed(StreamMatch<string> match) => match is not {|RBRE013:[.., "x"]|};
        bool Near(ApproximateMatch match) => match is { Match: {|RBRE013:[_, .. var rest]|} };
        bool Generic<T>(T[] matches) where T : MatchData<string> => matches is [{|RBRE013:[_]|}];
        bool Right(MatchData match, RegexpSet set) => match.Captures is [_] && match.ToArray() is [_, _] && set is [_] && set[^1] != null;
        """);

    [Fact]
    public Task One_that_discards_the_whole_match_moves_to_the_captures() => Verify.Fix<RepairFix>(
        """_ = new Regexp(@"(\w+)=(\d+)").Match(args[0]) is {|RBRE013:[_, var key, var value] match|};""",
        """_ = new Regexp(@"(\w+)=(\d+)").Match(args[0]) is { Captures: [var key, var value] } match;""");

    [Fact]
    public void An_index_from_the_end_is_an_error_in_the_build_that_has_no_indexer_for_it()
    {
        Compilation library = UserProject.With("""
            _ = new StandardMatch()[^1];
            namespace RubyRegex { class StandardMatch { public int Length => 5; public string this[int group] => ""; } }
            """).WithAssemblyName("RubyRegex");
        Assert.Equal("RBRE013", Assert.Single(UserProject.Analyze(library)).Id);
    }

    [Fact]
    public void An_index_from_the_end_counts_groups_in_a_stream_too()
    {
        StreamMatch<string> match = new Regexp(@"(\w+)=(\d+)").Matches(new StringReader("ab=12")).Single();
        Assert.Equal(("12", "ab=12", null), (match[^1], match[^3], match[^4]));
    }
}
