using RubyRegex.Engine.Building;
using RubyRegex.Engine.Ir;
using RubyRegex.Engine.Matching;
using RubyRegex.Engine.Optimizer;
using RubyRegex.Engine.Planning;
using RubyRegex.Engine.Rules;
using RubyRegex.Engine.Searching;

namespace RubyRegex.Api;

/// <summary>The regexps of a set as a list of rules: runs, in order, only those whose words are in the text.</summary>
internal sealed class RuleList(Regexp[] regexps, SetLimits limits)
{
    // Some tens of microseconds each.
    private const int UnitsBetweenChecks = 1 << 14;
    private const int RulesBetweenChecks = 256;

    // A pass over one unit takes about as long as a regexp's own search takes over this many, and as starting that search does
    // in units of the pass.
    private const int PassCost = 16;

    // The DFAs read all of a text, where a rule's own search can skip. And with few of them, there are few waits to overlap.
    private const int MaxDfaText = 1024, MinDfaRules = 6;
    private const long MaxDfaBytes = 32 << 20;

    private Spares<RuleSieve> _sieves;

    public LazyIndex Index { get; } = new(regexps, findsPlaces: false);

    private RuleDfas Dfas => field ??= new(regexps.Length, Math.Min(Index.SizeLimit, MaxDfaBytes));

    /// <summary>Writes the places of the first rules that match, and gives how many.</summary>
    public int Run<TUnit>(ref SetCall<TUnit> call, scoped Span<int> rules, bool wantsMatch, out Found<TUnit> lastMatch)
    {
        try
        {
            RuleSieve? sieve = FindWords(ref call);
            (int count, lastMatch) = (0, default);
            if (sieve is not null && rules.Length > 1 && call.Text.Length <= MaxDfaText && limits.HaveOneTimeout)
            {
                count = RunSideBySide(ref call, sieve, rules);
            }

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
            call.NameRule(error, regexps);
            throw;
        }
    }

    /// <summary>Takes all the sieve's rules, and searches only for those that the DFAs leave open.</summary>
    private int RunSideBySide<TUnit>(ref SetCall<TUnit> call, RuleSieve sieve, scoped Span<int> rules)
    {
        ReadOnlySpan<int> candidates = sieve.AllRules();
        RuleDfas? dfas = candidates.Length >= MinDfaRules ? Dfas : null;
        dfas?.Run(call.Text.Units, candidates, sieve.Answers, sieve.Lanes, in call.Deadline);
        int count = 0;
        for (int i = 0; i < candidates.Length && count < rules.Length; i++)
        {
            if ((dfas is null ? null : sieve.Answers[candidates[i]]) ?? Search(ref call, candidates[i], dfas))
            {
                rules[count++] = candidates[i];
            }
        }

        return count;
    }

    private bool Search<TUnit>(ref SetCall<TUnit> call, int rule, RuleDfas? dfas)
    {
        call.Deadline.Check();
        using Searcher<TUnit> searcher = call.Rent(regexps, rule);
        if (dfas?.IsDue(rule) == true && regexps[rule].UnicodeProgram is { } program && (program.Summary.Habits & ScanHabits.Unusual) == 0)
        {
            using BuildScope scope = call.BeginBuilding(regexps, rule);
            Plan plan = program.ExistencePlan<TUnit>();
            bool hasLooseEnd = TextEndPass.Changes(plan.Pattern);
            if ((hasLooseEnd ? plan.NewTextEndAutomaton() : plan.Automaton) is { } automaton)
            {
                dfas.Add(rule, automaton, plan.Bounds.AtTextStart, hasLooseEnd);
            }
        }

        return searcher.Find(call.Text.Units, new(0, call.Text.Length, Wanted.Existence));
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
    private RuleSieve? FindWords<TUnit>(ref SetCall<TUnit> call)
    {
        ReadOnlySpan<TUnit> text = call.Text.Units;
        bool pays = regexps.Length * (PassCost + ((long)text.Length / PassCost)) > text.Length + (2L * PassCost);
        if (!pays || !call.IsUnicode || Index.Get(ref call) is not { } index)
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
}
