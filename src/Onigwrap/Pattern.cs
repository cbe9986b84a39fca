using RubyRegex;

namespace Onigwrap;

/// <summary>A pattern as Onigwrap compiles it, valid or not.</summary>
internal sealed class Pattern
{
    // Oniguruma gives up after this many retries from one start, and Onigwrap reports that as no match.
    private const long RetryLimit = 10_000_000;

    private static readonly RegexpSyntax Syntax = RegexpSyntax.Oniguruma with
    {
        Behaviors = RegexpSyntax.Oniguruma.Behaviors | SyntaxBehaviors.RevisedPosixBrackets | SyntaxBehaviors.Utf16Escapes,
    };

    // MatchLimit counts over all the starts of a search. One that stays within it has no start that Oniguruma gives up on.
    public static readonly RegexpSettings Settings =
        new() { Syntax = Syntax, Options = RegexpOptions.CaptureGroup, MatchLimit = RetryLimit };

    private readonly string _source;
    private readonly Exception? _error;

    public Pattern(string pattern, RegexpOptions options)
    {
        // Onigwrap replaces this one spelling, which PHP's grammar has, of a code that UTF-16 lacks.
        _source = UnicodeCharEscape.AddBracesToUnicodePatterns(pattern).Replace(@"\x{7fffffff}", @"\x{7ffff}");
        try
        {
            Regexp = new(_source, options == RegexpOptions.None ? Settings : Settings with { Options = Settings.Options | options });
        }
        catch (Exception error) when (error is RegexpSyntaxException or RegexpLimitException)
        {
            _error = error;
        }
    }

    /// <summary>Null if the pattern is not valid.</summary>
    public Regexp? Regexp { get; }

    public ArgumentException Refusal() => new($"Invalid regular expression: {_source}", _error);

    /// <summary>Whether a search ended on the retries or on a callout's error, neither of which Onigwrap's callers see.</summary>
    public static bool IsCutShort(Exception error) =>
        error is RegexpLimitException { Limit: RegexpLimit.MatchLimit } or RegexpCalloutException;

    /// <summary>The groups of the next match, or null.</summary>
    /// <param name="text">The text.</param>
    /// <param name="start">Where the search starts.</param>
    /// <param name="wasCostly">Whether the answer took millions of retries, and so is worth keeping.</param>
    public MatchRange[]? Search(ReadOnlySpan<char> text, int start, out bool wasCostly)
    {
        Regexp regexp = Regexp ?? throw Refusal();
        var groups = new MatchRange[regexp.GroupCount + 1];
        wasCostly = false;
        try
        {
            return start <= text.Length && regexp.TrySearch(text, start, groups) ? groups : null;
        }
        catch (Exception error) when (IsCutShort(error))
        {
            // Onigwrap takes the error of (*ERROR), too, for no match.
            wasCostly = error is RegexpLimitException;
            return wasCostly && SearchPatiently(regexp, text, start, groups) ? groups : null;
        }
    }

    private static bool SearchPatiently(Regexp regexp, ReadOnlySpan<char> text, int start, Span<MatchRange> groups)
    {
        try
        {
            if (regexp.IsLinearTime)
            {
                return regexp.WithLimits(matchLimit: long.MaxValue).TrySearch(text, start, groups);
            }

            // Each start up to the match must keep within the limit. That is all these attempts are for: \G in a look-behind,
            // (*SKIP) and (?L) have their meaning only in a whole search.
            int next = start;
            while (next <= text.Length &&
                !regexp.TryMatchAt(text, next, groups, next == start ? SearchOptions.None : SearchOptions.NotBeginPosition))
            {
                next++;
            }

            return regexp.WithLimits(matchLimit: RetryLimit * (text.Length - start + 1L)).TrySearch(text, start, groups);
        }
        catch (Exception error) when (IsCutShort(error))
        {
            return false;
        }
    }
}
