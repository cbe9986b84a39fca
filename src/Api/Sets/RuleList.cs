using RubyRegex.Engine.Building;
using RubyRegex.Engine.Ir;
using RubyRegex.Engine.Matching;
using RubyRegex.Engine.Rules;
using RubyRegex.Engine.Searching;

namespace RubyRegex.Api;

/// <summary>The regexps of a set as a list of rules: runs, in order, only those whose words are in the text.</summary>
internal sealed class RuleList(Regexp[] regexps)
{
    // Some tens of microseconds each.
    private const int UnitsBetweenChecks = 1 << 14;
    private const int RulesBetweenChecks = 256;

    // A pass over one unit takes about as long as a regexp's own search takes over this many, and as starting that search does
    // in units of the pass.
    private const int PassCost = 16;

    private readonly object _building = new();
    private RuleIndexBuilder? _builder;
    private RuleIndex? _index;
    private volatile bool _isIndexed;
    private int _lastCutRule = -1;
    private Spares<RuleSieve> _sieves;

    /// <summary>Writes the places of the first rules that match, and gives how many.</summary>
    public int Run<TUnit>(ref SetCall<TUnit> call, scoped Span<int> rules, bool wantsMatch, out Found<TUnit> lastMatch)
    {
        try
        {
            RuleSieve? sieve = Sift(ref call);
            (int count, lastMatch) = (0, default);
            for (int rule = -1, runs = 0; count < rules.Length && (rule = Next(ref call, sieve, rule, runs++)) >= 0;)
            {
                using Searcher<TUnit> searcher = call.Rent(regexps, rule);
                if (searcher.Find(call.Text.Units, new(0, call.Text.Length, wantsMatch ? Wanted.Groups : Wanted.Existence)))
                {
                    (rules[count++], lastMatch) = (rule, wantsMatch ? call.Owner.NewMatch(regexps[rule], searcher) : default);
                }
            }

            if (sieve is not null)
            {
                _sieves.Return(sieve);
            }

            return count;
        }
        catch (RegexpTimeoutException error)
        {
            call.Blame(error, regexps);
            throw;
        }
    }

    /// <summary>Builds the index, or goes on with it. Null if it is larger than the largest regexp may be.</summary>
    public RuleIndex? Index<TUnit>(ref SetCall<TUnit> call)
    {
        if (_isIndexed)
        {
            return _index;
        }

        using var turn = new BuildTurn(_building, in call.Deadline);
        while (!_isIndexed)
        {
            _builder ??= new(regexps.Select(static regexp => regexp.Pattern.Programs.Account.Limit).DefaultIfEmpty().Max());
            if (_builder.RuleCount < regexps.Length)
            {
                _builder.Add(WordsOf(ref call, _builder.RuleCount));
            }
            else if (!_builder.Step())
            {
                (_index, _builder, _isIndexed) = (_builder.Index, null, true);
            }

            call.Deadline.Check(isBuilding: true);
            call.Rule = -1;
        }

        return _index;
    }

    // A regexp's own checks come only once in a long search, so many short ones would never meet the deadline.
    private int Next<TUnit>(ref SetCall<TUnit> call, RuleSieve? sieve, int last, int runs)
    {
        call.Deadline.CheckClock();
        if (runs % RulesBetweenChecks == RulesBetweenChecks - 1)
        {
            call.Deadline.CheckTokens();
        }

        return sieve?.NextRule() ?? (last + 1 < regexps.Length ? last + 1 : -1);
    }

    /// <summary>Makes the pass, unless running every rule is the better or the only way.</summary>
    private RuleSieve? Sift<TUnit>(ref SetCall<TUnit> call)
    {
        ReadOnlySpan<TUnit> text = call.Text.Units;
        bool pays = regexps.Length * (PassCost + ((long)text.Length / PassCost)) > text.Length + (2L * PassCost);
        if (!pays || !call.IsUnicode || Index(ref call) is not { } index)
        {
            return null;
        }

        RuleSieve sieve = _sieves.Take() ?? new(index);
        sieve.Begin();
        int position = 0;
        while ((position = sieve.Read(text, position, position + Math.Min(UnitsBetweenChecks, text.Length - position))) < text.Length)
        {
            call.Deadline.Check();
        }

        sieve.End();
        return sieve;
    }

    /// <summary>What a rule needs of a text. One that needs nothing always runs.</summary>
    private Clause[] WordsOf<TUnit>(ref SetCall<TUnit> call, int rule)
    {
        using BuildScope scope = call.BeginBuilding(regexps, rule);
        try
        {
            // A callout is there to be called, whether or not the rule matches. A verb can end a match before its words.
            IrPattern? pattern = regexps[rule].FindUnicodeProgram()?.Pattern;
            return pattern?.Has(Traits.ShowsFailures) == false ? RequiredWords.Of(pattern) : [];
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
