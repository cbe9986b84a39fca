using RubyRegex.Engine.Building;
using RubyRegex.Engine.Ir;
using RubyRegex.Engine.Rules;

namespace RubyRegex.Api;

/// <summary>A set's <see cref="RuleIndex"/>, which the first calls to need it build. Thread-safe.</summary>
/// <param name="regexps">The rules.</param>
/// <param name="findsPlaces">Whether it is to tell where rules can match, rather than whether.</param>
internal sealed class LazyIndex(Regexp[] regexps, bool findsPlaces)
{
    private readonly object _building = new();
    private RuleIndexBuilder? _builder;
    private RuleIndex? _index;
    private volatile bool _isBuilt;
    private int _lastCutRule = -1;

    /// <summary>The most that a structure for the whole list may take: as much as the largest regexp may.</summary>
    public long SizeLimit => regexps.Select(static regexp => regexp.Pattern.Programs.Account.Limit).DefaultIfEmpty().Max();

    /// <summary>Builds the index, or goes on with it. Null if it is too large.</summary>
    public RuleIndex? Get<TUnit>(ref SetCall<TUnit> call)
    {
        if (_isBuilt)
        {
            return _index;
        }

        using var turn = new BuildTurn(_building, in call.Deadline);
        while (!_isBuilt)
        {
            _builder ??= new(SizeLimit, findsPlaces);
            if (_builder.RuleCount < regexps.Length)
            {
                _builder.Add(WordsOf(ref call, _builder.RuleCount));
            }
            else if (!_builder.Step())
            {
                (_index, _builder, _isBuilt) = (_builder.Index, null, true);
            }

            call.Deadline.Check(isBuilding: true);
            call.Rule = -1;
        }

        return _index;
    }

    // A callout is there to be called, whether or not the rule matches. A verb can end a match before its words. And a rule can be
    // searched in windows only if no answer depends on where a search begins or ends.
    private bool CanFilter(IrPattern pattern) => !pattern.Has(Traits.ShowsFailures) &&
        !(findsPlaces && (pattern.Has(Traits.Keep | Traits.SearchStart) || pattern.FindsLongest || pattern.CanStopEarly));

    /// <summary>What a rule needs of a text. One that needs nothing always runs.</summary>
    private Clause[] WordsOf<TUnit>(ref SetCall<TUnit> call, int rule)
    {
        using BuildScope scope = call.BeginBuilding(regexps, rule);
        try
        {
            return regexps[rule].FindUnicodeProgram()?.Pattern is { } pattern && CanFilter(pattern) ? RequiredWords.Of(pattern) : [];
        }
        catch (RegexpLimitException)
        {
            // It throws again if a call gets as far as it.
            return [];
        }
        catch (RegexpTimeoutException)
        {
            // The second time, the rule has had a whole call to itself.
            if (Interlocked.Exchange(ref _lastCutRule, rule) != rule)
            {
                throw;
            }

            return [];
        }
    }
}
