using RubyRegex.Engine.Searching;

namespace RubyRegex.Tests.Proof.Comparison;

/// <summary>Knows the right answers to some questions, and puts them to strategies in UTF-16 and UTF-8.</summary>
internal abstract class Referee
{
    /// <summary>How many answers have been compared, so that a test can tell that it did not pass by skipping everything.</summary>
    public long Compared { get; private set; }

    /// <summary>Describes the first wrong answer, if there is one.</summary>
    public string? FindFault(Trial trial, params Strategy[] strategies)
    {
        if (trial.Build() is not { } regexp)
        {
            return null;
        }

        CompiledPattern[] programs = [.. strategies.Select(strategy => strategy.For(regexp))];
        return trial.Subjects
            .Select(subject => FindFault(regexp, programs, subject.ToCharArray()) ?? FindFault(regexp, programs, Texts.ToUtf8(subject)))
            .OfType<string>()
            .Select(fault => $"{fault}\n  for {trial}")
            .FirstOrDefault();
    }

    /// <summary>The questions about a subject with their answers; none for a case that is beyond this referee.</summary>
    protected abstract List<(Question Question, int[] Answer)> Examine<TUnit>(Regexp regexp, TUnit[] text)
        where TUnit : unmanaged;

    private string? FindFault<TUnit>(Regexp regexp, CompiledPattern[] programs, TUnit[] text)
        where TUnit : unmanaged
    {
        List<(Question Question, int[] Answer)> key = Examine(regexp, text);
        foreach (CompiledPattern program in programs)
        {
            using Searcher<TUnit> searcher = program.Rent<TUnit>(regexp.Limits with { StackLimit = (4 << 20) + (2_000L * text.Length) });
            foreach ((Question question, int[] expected) in key)
            {
                Compared++;
                if (question.Compare(expected, question.Ask(searcher, text)) is { } difference)
                {
                    return $"{new Strategy(program.Owner.Switches, program.Owner.Mode)}, on {typeof(TUnit).Name}s: {difference}";
                }
            }
        }

        return null;
    }
}
