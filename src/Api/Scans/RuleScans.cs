using System.Runtime.CompilerServices;
using RubyRegex.Engine.Building;
using RubyRegex.Engine.Matching;

namespace RubyRegex.Api;

/// <summary>What the scans of a list of rules share. A single regexp is a list of one. Thread-safe.</summary>
internal sealed class RuleScans(Regexp[] regexps, SetLimits limits, bool isSet)
{
    private Spares<RuleScan<char>> _forChars;
    private Spares<RuleScan<byte>> _forBytes;

    public Regexp[] Regexps => regexps;

    public SetLimits Limits => limits;

    public LazyIndex Index => field ??= new(regexps, findsPlaces: true);

    public static RuleScans Of(Regexp regexp) => new([regexp], new([regexp]), isSet: false);

    /// <summary>Begins a scan. One of a whole text of chars or UTF-8 can be given back, to serve again.</summary>
    public RuleScan<TUnit> Begin<TUnit>(ref SetCall<TUnit> call, Wanted wants, bool isWhole)
    {
        // One rule's own prefilter is faster than the pass for many.
        RuleScan<TUnit> scan = (isWhole ? SparesFor<TUnit>().Take() : null) ??
            new(regexps, call.IsUnicode && regexps.Length > 1 ? Index.Get(ref call) : null);
        scan.Begin(wants);
        return scan;
    }

    public void Return<TUnit>(RuleScan<TUnit> scan)
    {
        scan.End();
        SparesFor<TUnit>().Return(scan);
    }

    /// <summary>How many characters before its start an attempt of any rule can look.</summary>
    public int LookBehind<TUnit>(ref SetCall<TUnit> call)
    {
        int reach = 0;
        for (int rule = 0; rule < regexps.Length; rule++)
        {
            using BuildScope scope = call.BeginBuilding(regexps, rule);
            reach = Math.Max(reach, regexps[rule].Pattern.ProgramFor(call.Text.Encoding, isAscii: false).LookBehind());
        }

        call.Rule = -1;
        return reach;
    }

    /// <summary>In a set, names the rule that was at work in a timeout.</summary>
    public void NameRule<TUnit>(RegexpTimeoutException error, in SetCall<TUnit> call)
    {
        if (isSet)
        {
            call.NameRule(error, regexps);
        }
    }

    private ref Spares<RuleScan<TUnit>> SparesFor<TUnit>() => ref typeof(TUnit) == typeof(char)
        ? ref Unsafe.As<Spares<RuleScan<char>>, Spares<RuleScan<TUnit>>>(ref _forChars)
        : ref Unsafe.As<Spares<RuleScan<byte>>, Spares<RuleScan<TUnit>>>(ref _forBytes);
}
