using RubyRegex.Api;
using RubyRegex.Engine.Limits;

namespace RubyRegex;

/// <summary>Many regexps searched as one, for tokenizers and TextMate grammars. Immutable and thread-safe.</summary>
/// <remarks>
/// Sets can share regexps, and should: a regexp is built once, when some set first needs it. Successive searches of the same
/// string instance, at positions that do not go back, reuse what the earlier ones found. Each regexp keeps its own limits,
/// and if all have a timeout, the longest holds for the search as a whole.
/// </remarks>
public sealed class RegexpSet
{
    private readonly Regexp[] _regexps;
    private readonly SetLimits _limits;
    private SetMembers? _members;
    private SetSearch? _idle;

    /// <summary>Makes a set. The order decides ties.</summary>
    /// <param name="regexps">The members; there can be none.</param>
    public RegexpSet(IEnumerable<Regexp> regexps)
    {
        _regexps = [.. Require.NotNull(regexps)];
        if (Array.Exists(_regexps, static regexp => regexp is null))
        {
            throw new ArgumentException("A set cannot hold null.", nameof(regexps));
        }

        _limits = new(_regexps);
    }

    /// <summary>How many regexps the set has.</summary>
    public int Count => _regexps.Length;

    /// <summary>A regexp by its place in the set.</summary>
    /// <param name="index">From 0.</param>
    public Regexp this[int index] => _regexps[index];

    /// <summary>Finds the match that begins first; of several, that of the earliest regexp. Positions count chars.</summary>
    /// <param name="text">The subject. Look-behind sees all of it.</param>
    /// <param name="startIndex">Where the search starts, and where <c>\G</c> matches.</param>
    /// <param name="patternIndex">The place of the regexp that matched, or -1.</param>
    /// <returns>The match, or <see langword="null"/>.</returns>
    public MatchData? Search(string text, int startIndex, out int patternIndex) =>
        Search(text, startIndex, SearchOptions.None, out patternIndex);

    /// <summary>The same search with Oniguruma's search-time options. Positions count chars.</summary>
    /// <returns>The match, or <see langword="null"/>.</returns>
    /// <param name="text">The subject. Look-behind sees all of it.</param>
    /// <param name="startIndex">Where the search starts, and where <c>\G</c> matches.</param>
    /// <param name="options">Apply to every regexp.</param>
    /// <param name="patternIndex">The place of the regexp that matched, or -1.</param>
    public MatchData? Search(string text, int startIndex, SearchOptions options, out int patternIndex)
    {
        Subject<char> subject = Subject.Of(text);
        Require.Index(startIndex, text.Length);
        Deadline deadline = _limits.Start();
        SetSearch search = Interlocked.Exchange(ref _idle, null) ?? new(_members ??= new(_regexps, _limits, in deadline), _limits);
        (MatchData? match, patternIndex) = search.Run(text, subject.View.NextBoundary(startIndex), options, in deadline);

        // After an exception the search is simply dropped.
        Volatile.Write(ref _idle, search);
        LastMatchScope.Record(match);
        return match;
    }
}
