using System.CommandLine;
using System.Diagnostics;
using System.Text.RegularExpressions;

namespace RubyRegex.Benchmarks;

/// <summary><c>rules</c>: which rule of a list is the first to match.</summary>
internal sealed class RulesCommand : Command
{
    // Compiling more than this many takes .NET minutes.
    private const int MostForPeer = 2000;

    private readonly Argument<string[]> _files = new("FILE")
    {
        Description = "JSON with \"rules\", each a pattern and its flags, and \"subjects\". The built-in lists always run.",
    };

    private readonly Option<bool> _pcre =
        new("--pcre") { Description = "The files' patterns are in PCRE's dialect. .NET gets none of them." };
    private readonly Option<int> _rounds = Program.NewRoundsOption();

    public RulesCommand()
        : base("rules", "Time RegexpSet.MatchFirst beside a loop over .NET's compiled regexes.")
    {
        Add(_files);
        Add(_pcre);
        Add(_rounds);
        SetAction(Run);
    }

    private int Run(ParseResult parsed)
    {
        var table = new Table("list", "rules", "first call", "MatchFirst", "compiled loop", "times as fast", "Matching");
        RegexpSyntax syntax = parsed.GetValue(_pcre) ? RegexpSyntax.Pcre : RegexpSyntax.Ruby;
        bool isRight = true;
        foreach (RuleWorkload list in (parsed.GetValue(_files) ?? []).Select(file => RuleWorkload.Read(file, syntax))
            .Concat(RuleWorkload.BuiltIn()))
        {
            Regexp[] regexps = list.Build();
            var set = new RegexpSet(regexps);
            long start = Stopwatch.GetTimestamp();
            set.MatchFirst(list.Subjects[0], out _);
            double firstCall = Stopwatch.GetElapsedTime(start).TotalSeconds;

            long expected = list.Subjects.Sum(subject => Array.FindIndex(regexps, regexp => regexp.IsMatch(subject)));
            var ours = new Trial(
                () => () => list.Subjects.Sum(subject => set.MatchFirst(subject, out int rule) is null ? -1 : rule), expected);
            var peer = new Trial(() => CompiledLoop(list), expected);
            int[] found = new int[regexps.Length];
            var all = new Trial(
                () => () => list.Subjects.Sum(subject => set.Matching(subject, found)),
                list.Subjects.Sum(subject => regexps.Count(regexp => regexp.IsMatch(subject))));
            Race.Run([ours, peer, all], parsed.GetValue(_rounds));

            string PerSubject(Trial trial) => trial.Problem is null ? Table.Time(trial.Best / list.Subjects.Length) : Table.Time(trial);
            string ratio = (ours.Problem ?? peer.Problem) is null ? $"{peer.Best / ours.Best:0.0}" : "-";
            table.Add(list.Name, $"{regexps.Length:N0}", Table.Time(firstCall), PerSubject(ours), PerSubject(peer), ratio, PerSubject(all));
            isRight &= (ours.Problem ?? all.Problem) is null;
        }

        table.Print();
        return isRight ? 0 : 1;
    }

    private static Func<long> CompiledLoop(RuleWorkload list)
    {
        if (list.Rules.Length > MostForPeer || list.Syntax != RegexpSyntax.Ruby)
        {
            throw new NotSupportedException("too many rules, or another dialect");
        }

        const RegexOptions Compiled = DotNetWork.LikeRuby | RegexOptions.Compiled;
        Regex[] regexes =
            [.. list.Rules.Select(rule => new Regex(rule.Pattern, Compiled | (rule.Flags.Contains('i') ? RegexOptions.IgnoreCase : 0)))];
        return () => list.Subjects.Sum(subject => Array.FindIndex(regexes, regex => regex.IsMatch(subject)));
    }
}
