using System.Buffers;
using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using RubyRegex.Api;

namespace RubyRegex;

/// <summary>Many regexps searched as one, for tokenizers, TextMate grammars and lists of rules. Immutable and thread-safe.</summary>
/// <remarks>
/// Sets can share regexps, and should: a regexp is built once, when some set first needs it. Successive searches of the same
/// string or <see cref="ByteString"/> instance, at positions that do not go back, reuse what the earlier ones found. Each regexp keeps
/// its own limits, and if all have a timeout, the longest holds for the call as a whole.
/// </remarks>
public sealed class RegexpSet
{
    private readonly Regexp[] _regexps;
    private readonly SetLimits _limits;
    private SetMembers<char>? _forChars;
    private SetMembers<byte>? _forUtf8;
    private ConcurrentDictionary<(RubyEncoding Encoding, bool IsAscii), SetMembers<byte>>? _forOtherEncodings;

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

    private RuleList Rules => field ?? Interlocked.CompareExchange(ref field, new(_regexps, _limits), null) ?? field;

    internal RuleScans Scans => field ?? Interlocked.CompareExchange(ref field, new(_regexps, _limits, isSet: true), null) ?? field;

    /// <summary>A regexp by its place in the set.</summary>
    /// <param name="index">From 0.</param>
    public Regexp this[int index] => _regexps[index];

    /// <summary>
    /// Builds now what the first searches of strings or of UTF-8 would, for the set and each regexp, outside any timeout.
    /// </summary>
    /// <exception cref="RegexpLimitException">A regexp does not fit its <see cref="RegexpSettings.SizeLimit"/>.</exception>
    public void Prepare(CancellationToken cancellationToken = default)
    {
        var chars = new SetCall<char>(_limits, cancellationToken);
        var bytes = new SetCall<byte>(_limits, cancellationToken);
        Array.ForEach(_regexps, regexp => regexp.Prepare(cancellationToken));
        _ = (Rules.Index.Get(ref chars), Scans.Index.Get(ref chars), MembersFor(ref chars), MembersFor(ref bytes));
    }

    /// <summary>Finds the match that begins first; of several, that of the earliest regexp. Positions count chars.</summary>
    /// <param name="text">The subject. Look-behind sees all of it.</param>
    /// <param name="startIndex">Where the search starts, and where <c>\G</c> matches.</param>
    /// <param name="patternIndex">The place of the regexp that matched, or -1.</param>
    /// <param name="options">Apply to every regexp.</param>
    /// <returns>The match, or <see langword="null"/>.</returns>
    [OverloadResolutionPriority(1)]
    public MatchData? Search(string text, int startIndex, out int patternIndex, SearchOptions options = default) =>
        Search(Subject.Of(text), startIndex, options, out patternIndex).Match;

    /// <summary>The match that begins first in bytes of any encoding. Positions count bytes.</summary>
    public ByteMatchData? Search(ByteString text, int startIndex, out int patternIndex, SearchOptions options = default) =>
        Search(Subject.Of(text), startIndex, options, out patternIndex).Match;

    /// <summary>Finds the match that begins first, in chars or UTF-8, and allocates nothing. Positions count code units.</summary>
    /// <param name="text">The subject. Look-behind sees all of it.</param>
    /// <param name="startIndex">Where the search starts, and where <c>\G</c> matches.</param>
    /// <param name="groups">
    /// Gets the whole match, then as many groups as fit. One that took no part has the index -1. A failure writes nothing.
    /// </param>
    /// <param name="patternIndex">The place of the regexp that matched, or -1.</param>
    /// <param name="options">Apply to every regexp.</param>
    public bool TrySearch(
        ReadOnlySpan<char> text, int startIndex, Span<MatchRange> groups, out int patternIndex, SearchOptions options = default) =>
        (patternIndex = Search(new SetCall<char>(text, _limits), startIndex, groups, options)) >= 0;

    /// <inheritdoc cref="TrySearch(ReadOnlySpan{char}, int, Span{MatchRange}, out int, SearchOptions)"/>
    public bool TrySearch(
        ReadOnlySpan<byte> text, int startIndex, Span<MatchRange> groups, out int patternIndex, SearchOptions options = default) =>
        (patternIndex = Search(new SetCall<byte>(text, _limits), startIndex, groups, options)) >= 0;

    /// <inheritdoc cref="TrySearch(ReadOnlySpan{char}, int, Span{MatchRange}, out int, SearchOptions)"/>
    public bool TrySearch(
        string text, int startIndex, Span<MatchRange> groups, out int patternIndex, SearchOptions options = default) =>
        (patternIndex = Search(new SetCall<char>(Subject.Of(text), _limits), startIndex, groups, options)) >= 0;

    /// <summary>The match of the first regexp in the set that matches anywhere. Only regexps whose literals are there are run.</summary>
    /// <param name="text">The subject.</param>
    /// <param name="patternIndex">The place of the regexp that matched, or -1.</param>
    /// <returns>The match, or <see langword="null"/>.</returns>
    [OverloadResolutionPriority(1)]
    public MatchData? MatchFirst(string text, out int patternIndex) => MatchFirst(Subject.Of(text), out patternIndex).Match;

    /// <inheritdoc cref="MatchFirst(string, out int)"/>
    public ByteMatchData? MatchFirst(ByteString text, out int patternIndex) => MatchFirst(Subject.Of(text), out patternIndex).Match;

    /// <summary>Finds which regexps match anywhere in the text. Allocates nothing.</summary>
    /// <param name="text">The subject. A span of bytes is UTF-8.</param>
    /// <param name="patternIndexes">Gets their places, in ascending order. The call stops when it is full.</param>
    /// <returns>How many places were written.</returns>
    public int Matching(ReadOnlySpan<char> text, Span<int> patternIndexes) => Matching(new SetCall<char>(text, _limits), patternIndexes);

    /// <inheritdoc cref="Matching(ReadOnlySpan{char}, Span{int})"/>
    public int Matching(ReadOnlySpan<byte> text, Span<int> patternIndexes) => Matching(new SetCall<byte>(text, _limits), patternIndexes);

    /// <inheritdoc cref="Matching(ReadOnlySpan{char}, Span{int})"/>
    public int Matching(ByteString text, Span<int> patternIndexes) =>
        Matching(new SetCall<byte>(Subject.Of(text), _limits), patternIndexes);

    /// <summary>
    /// Every match of every rule: each regexp's own matches, merged by index and then by the rule's place. Matches of different rules
    /// can overlap. The text is read once for all the rules' literals, and nothing is allocated once the set is warm.
    /// </summary>
    /// <param name="text">The subject. A span of bytes is UTF-8, in which an invalid byte is one character.</param>
    public RuleMatchEnumerator<char> EnumerateMatches(string text) => new(Scans, Require.NotNull(text).AsSpan());

    /// <inheritdoc cref="EnumerateMatches(string)"/>
    public RuleMatchEnumerator<char> EnumerateMatches(ReadOnlySpan<char> text) => new(Scans, text);

    /// <inheritdoc cref="EnumerateMatches(string)"/>
    public RuleMatchEnumerator<byte> EnumerateMatches(ReadOnlySpan<byte> text) => new(Scans, text);

    /// <summary>Copies a text into a buffer, with a template in the place of the matches of all the rules.</summary>
    /// <remarks>
    /// Matches that overlap are replaced as one, so no part of any is left. The template then reads the groups of the first of them, in
    /// the order of <see cref="EnumerateMatches(string)"/>.
    /// </remarks>
    /// <param name="text">The subject. A span of bytes is UTF-8, and an invalid byte is copied as it is.</param>
    /// <param name="template">As for <see cref="Regexp.Gsub(string, string)"/>.</param>
    /// <param name="destination">Gets the result. After an exception it holds a part of that.</param>
    /// <returns>How many replacements were made.</returns>
    public int Replace(ReadOnlySpan<char> text, ReadOnlySpan<char> template, IBufferWriter<char> destination) =>
        Rewriting<char>.All(Scans, text, template, Require.NotNull(destination));

    /// <inheritdoc cref="Replace(ReadOnlySpan{char}, ReadOnlySpan{char}, IBufferWriter{char})"/>
    public int Replace(ReadOnlySpan<byte> text, ReadOnlySpan<byte> template, IBufferWriter<byte> destination) =>
        Rewriting<byte>.All(Scans, text, template, Require.NotNull(destination));

    private Found<TUnit> MatchFirst<TUnit>(Subject<TUnit> text, out int patternIndex)
    {
        var call = new SetCall<TUnit>(text, _limits);
        Span<int> first = stackalloc int[1];
        patternIndex = Rules.Run(ref call, first, wantsMatch: true, out Found<TUnit> match) == 0 ? -1 : first[0];
        return match.Recorded();
    }

    private int Matching<TUnit>(SetCall<TUnit> call, Span<int> patternIndexes) =>
        Rules.Run(ref call, patternIndexes, wantsMatch: false, out _);

    private Found<TUnit> Search<TUnit>(Subject<TUnit> text, int startIndex, SearchOptions options, out int patternIndex)
    {
        var call = new SetCall<TUnit>(text, _limits);
        SetSearch<TUnit> search = Search(ref call, startIndex, options, wantsMatch: true, out patternIndex);
        Found<TUnit> match = search.TakeMatch(text);
        search.Return();
        return match.Recorded();
    }

    private int Search<TUnit>(SetCall<TUnit> call, int startIndex, Span<MatchRange> groups, SearchOptions options)
    {
        SetSearch<TUnit> search = Search(ref call, startIndex, options, wantsMatch: false, out int patternIndex);
        if (patternIndex >= 0)
        {
            SpanFinder.CopyGroups(search.Offsets, groups);
        }

        search.Return();
        return patternIndex;
    }

    private SetSearch<TUnit> Search<TUnit>(ref SetCall<TUnit> call, int startIndex, SearchOptions options, bool wantsMatch, out int winner)
    {
        int start = SpanFinder.StartAt(call.Text, startIndex);
        try
        {
            SetSearch<TUnit> search = MembersFor(ref call).Rent();
            winner = search.Run(ref call, start, options, wantsMatch);
            return search;
        }
        catch (RegexpTimeoutException error)
        {
            call.NameRule(error, _regexps);
            throw;
        }
    }

    private SetMembers<TUnit> MembersFor<TUnit>(ref SetCall<TUnit> call)
    {
        if (call.IsUnicode)
        {
            ref SetMembers<TUnit>? members = ref typeof(TUnit) == typeof(char)
                ? ref Unsafe.As<SetMembers<char>?, SetMembers<TUnit>?>(ref _forChars)
                : ref Unsafe.As<SetMembers<byte>?, SetMembers<TUnit>?>(ref _forUtf8);
            return members ??= new(_regexps, ref call);
        }

        var known = Unsafe.As<ConcurrentDictionary<(RubyEncoding, bool), SetMembers<TUnit>>>(_forOtherEncodings ??= []);
        (RubyEncoding, bool) kind = (call.Text.Encoding, call.IsAscii);
        return known.TryGetValue(kind, out SetMembers<TUnit>? found) ? found : known[kind] = new(_regexps, ref call);
    }
}
