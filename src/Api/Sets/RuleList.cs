using RubyRegex.Engine.Building;
using RubyRegex.Engine.Ir;
using RubyRegex.Engine.Rules;
using RubyRegex.Engine.Searching;

namespace RubyRegex.Api;

/// <summary>The regexps of a set as a list of rules: runs, in order, only those whose words are in the text.</summary>
internal sealed class RuleList(Regexp[] regexps) : ISizeOwner
{
    // Some tens of microseconds each.
    private const int UnitsBetweenChecks = 1 << 14;
    private const int RulesBetweenChecks = 256;

    // A pass over one unit takes about as long as a regexp's own search takes over this many, and as starting that search does
    // in units of the pass.
    private const int PassCost = 16;

    private IrPattern?[]? _patterns;
    private int _loweredCount;
    private Part<RuleIndex?>? _index;
    private Spares<RuleSieve> _sieves;

    /// <summary>The index may be as large as the largest regexp may. Beyond that, the list does without it.</summary>
    public long SizeLimit { get; } = regexps.Length == 0 ? 0 : regexps.Max(static regexp => regexp.Pattern.Programs.SizeLimit);

    public BuildClaim? Claim => null;

    public void MakeRoom(SizeAccount builder, long bytes)
    {
        // The index is the only thing built under this limit.
    }

    public Found<TUnit> First<TUnit>(ref SetCall<TUnit> call, out int rule)
    {
        RuleSieve? sieve = Sift(ref call);
        Found<TUnit> match = default;
        int runs = 0;
        for (rule = -1; !match.Exists && (rule = Next(ref call, sieve, rule, runs++)) >= 0;)
        {
            Regexp regexp = regexps[rule];
            using Searcher<TUnit> searcher = call.Rent(regexp);
            match = searcher.Search(call.Text.Units, 0, regexp.Pattern.HasGroups) ? call.Owner.NewMatch(regexp, searcher) : default;
        }

        Return(sieve);
        return match.Recorded();
    }

    public int All<TUnit>(ref SetCall<TUnit> call, Span<int> rules)
    {
        RuleSieve? sieve = Sift(ref call);
        int count = 0;
        for (int rule = -1, runs = 0; count < rules.Length && (rule = Next(ref call, sieve, rule, runs++)) >= 0;)
        {
            using Searcher<TUnit> searcher = call.Rent(regexps[rule]);
            if (searcher.IsMatch(call.Text.Units, 0))
            {
                rules[count++] = rule;
            }
        }

        Return(sieve);
        return count;
    }

    // A regexp's own checks come only once in a long search, so many short ones would never meet the deadline.
    private int Next<TUnit>(ref SetCall<TUnit> call, RuleSieve? sieve, int last, int runs)
    {
        call.Deadline.Check();
        if (runs % RulesBetweenChecks == RulesBetweenChecks - 1)
        {
            call.CheckLimits();
        }

        return sieve?.NextRule() ?? (last + 1 < regexps.Length ? last + 1 : -1);
    }

    private void Return(RuleSieve? sieve)
    {
        if (sieve is not null)
        {
            _sieves.Return(sieve);
        }
    }

    /// <summary>Makes the pass, unless running every rule is the better or the only way.</summary>
    private RuleSieve? Sift<TUnit>(ref SetCall<TUnit> call)
    {
        ReadOnlySpan<TUnit> text = call.Text.Units;
        bool pays = regexps.Length * (PassCost + ((long)text.Length / PassCost)) > text.Length + (2L * PassCost);
        if (!pays || !call.IsUnicode || (_sieves.Take() ?? NewSieve(ref call)) is not { } sieve)
        {
            return null;
        }

        sieve.Begin();
        int position = 0;
        while ((position = sieve.Read(text, position, position + Math.Min(UnitsBetweenChecks, text.Length - position))) < text.Length)
        {
            call.CheckLimits();
        }

        sieve.End();
        return sieve;
    }

    private RuleSieve? NewSieve<TUnit>(ref SetCall<TUnit> call)
    {
        if (_index is null)
        {
            IrPattern?[] patterns = LowerAll(ref call);
            long weight = patterns.Sum(static pattern => (long?)pattern?.Size ?? 0);
            Interlocked.CompareExchange(ref _index, new(new(this), weight, () => new(patterns), isOptional: true), null);
        }

        return _index.Get(in call.Deadline) is { } index ? new(index) : null;
    }

    // A call that runs out of time leaves its progress to the next. Threads that race here write the same values.
    private IrPattern?[] LowerAll<TUnit>(ref SetCall<TUnit> call)
    {
        IrPattern?[] patterns = LazyInitializer.EnsureInitialized(ref _patterns, () => new IrPattern?[regexps.Length])!;
        for (int rule = Volatile.Read(ref _loweredCount); rule < regexps.Length; rule++)
        {
            try
            {
                // A callout is there to be called, whether or not the rule matches. A verb can end a match before its words.
                IrPattern? pattern = regexps[rule].FindUnicodeProgram(call.DeadlineOf(regexps[rule]))?.Pattern;
                patterns[rule] = pattern?.Has(Traits.ShowsFailures) == false ? pattern : null;
            }
            catch (RegexpLimitException)
            {
                // The rule always runs, and so throws if a call gets as far as it.
            }

            Volatile.Write(ref _loweredCount, rule + 1);
            call.CheckLimits();
        }

        return patterns;
    }
}
