using System.Text;
using RubyRegex.Tests.Proof.Comparison;

namespace RubyRegex.Tests.Proof;

/// <summary>A list of rules answers as a loop over its regexps does.</summary>
public class RuleSieveTests
{
    private const int RulesInList = 24;

    [Fact]
    public void A_list_of_rules_equals_the_loop() =>
        Effort.Check(40, random => Enumerable.Range(0, RulesInList).Select(_ => Rule(random)).ToArray(), Shrink, FindFault);

    private static Trial Rule(Random random)
    {
        Trial trial = random.OneIn(2) ? StrategyTests.Tangled(random) : StrategyTests.WithLandmarks(random);
        string[] subjects = [.. trial.Subjects.Select(static subject => subject[..Math.Min(subject.Length, 200)])];
        return random.OneIn(3)
            ? trial with { Pattern = "(?i)" + trial.Pattern, Subjects = [.. subjects.Select(static subject => subject.ToUpperInvariant())] }
            : trial with { Subjects = subjects };
    }

    private static IEnumerable<Trial[]> Shrink(Trial[] rules) =>
        rules.Length > 1 ? rules.Select(static rule => new[] { rule }) : rules[0].Shrink().Select(static rule => new[] { rule });

    private static string? FindFault(Trial[] rules)
    {
        // The padding keeps a shrunken list long enough to be sifted.
        Regexp[] regexps =
        [
            .. rules.Select(static rule => rule.Build()).OfType<Regexp>().Where(static regexp => regexp.IsLinearTime),
            .. Enumerable.Repeat(new Regexp(@"\W\w*\Z"), RulesInList),
        ];
        var set = new RegexpSet(regexps);
        int[] found = new int[regexps.Length];

        // By the second round, the rules that run often have DFAs.
        string[] subjects = [.. rules.SelectMany(static rule => rule.Subjects)];
        foreach (string subject in subjects.Concat(subjects.Select(static subject => subject + "\n")).Concat(subjects))
        {
            byte[] bytes = [.. Encoding.UTF8.GetBytes(subject), 0xE3];
            int[] inChars = [.. Enumerable.Range(0, regexps.Length).Where(rule => regexps[rule].IsMatch(subject))];
            int[] inBytes = [.. Enumerable.Range(0, regexps.Length).Where(rule => regexps[rule].IsMatch(bytes))];
            string? first = inChars is [int rule, ..] ? regexps[rule].Match(subject)!.Inspect() : null;
            bool agrees = (set.MatchFirst(subject, out int index)?.Inspect(), index) == (first, inChars.FirstOrDefault(-1))
                && found.AsSpan(0, set.Matching(subject, found)).SequenceEqual(inChars)
                && found.AsSpan(0, set.Matching(bytes, found)).SequenceEqual(inBytes);
            if (!agrees)
            {
                return $"on {Texts.Show(subject)}, rules [{string.Join(", ", inChars)}] match, and the first is given as {index}";
            }
        }

        return null;
    }
}
