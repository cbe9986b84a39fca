using RubyRegex;

namespace Onigwrap;

/// <summary>A pattern as Onigwrap compiles it, valid or not.</summary>
internal sealed class Pattern
{
    // Oniguruma gives up after this many retries, and Onigwrap reports that as no match.
    private const long RetryLimit = 10_000_000;

    public static readonly RegexpSettings Settings =
        new() { Syntax = RegexpSyntax.Oniguruma, Options = RegexpOptions.CaptureGroup, MatchLimit = RetryLimit };

    private readonly string _source;
    private readonly Exception? _error;

    public Pattern(string pattern, RegexpOptions options)
    {
        _source = pattern ?? throw new ArgumentNullException(nameof(pattern));
        try
        {
            RegexpSettings settings = options == RegexpOptions.None ? Settings : Settings with { Options = Settings.Options | options };
            Regexp = new(SurrogateEscapes.Join(pattern), settings);
        }
        catch (Exception error) when (error is RegexpSyntaxException or RegexpLimitException)
        {
            _error = error;
        }
    }

    /// <summary>Null if the pattern is not valid.</summary>
    public Regexp? Regexp { get; }

    public ArgumentException Refusal() => new($"Invalid regular expression: {_source}", _error);

    /// <summary>The groups of the next match, or null.</summary>
    public MatchRange[]? Search(ReadOnlySpan<char> text, int start)
    {
        Regexp regexp = Regexp ?? throw Refusal();
        var groups = new MatchRange[regexp.GroupCount + 1];
        try
        {
            return start <= text.Length && regexp.TrySearch(text, start, groups) ? groups : null;
        }
        catch (RegexpLimitException)
        {
            return null;
        }
    }
}
