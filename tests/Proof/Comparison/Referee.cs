using RubyRegex.Engine.Limits;
using RubyRegex.Engine.Matching;
using RubyRegex.Engine.Searching;

namespace RubyRegex.Tests.Proof.Comparison;

/// <summary>Knows the right answers to some questions, and puts them to strategies in UTF-16 and UTF-8.</summary>
internal abstract class Referee
{
    /// <summary>How many answers have been compared, so that a test can tell that it did not pass by skipping everything.</summary>
    public long Compared { get; private set; }

    /// <summary>For each strategy and dialect: how many subjects it was given, and on how many what it expects did run.</summary>
    public Dictionary<(Strategy Strategy, RegexpSyntax Syntax), (int Given, int Ran)> Runs { get; } = [];

    /// <summary>Describes the first wrong answer, if there is one.</summary>
    public string? FindFault(Trial trial, params Strategy[] strategies) =>
        trial.Build() is { } regexp ? FindFault(trial, regexp, strategies) : null;

    /// <summary>The same for a regexp that is built already.</summary>
    public string? FindFault(Trial trial, Regexp regexp, params Strategy[] strategies)
    {
        (Strategy, CompiledPattern)[] programs = [.. strategies.Select(strategy => (strategy, strategy.For(regexp)))];
        return trial.Subjects
            .Select(subject => FindFault(regexp, programs, subject.ToCharArray()) ?? FindFault(regexp, programs, Texts.ToUtf8(subject)))
            .OfType<string>()
            .Select(fault => $"{fault}\n  for {trial}")
            .FirstOrDefault();
    }

    /// <summary>The questions about a subject with their answers; none for a case that is beyond this referee.</summary>
    protected abstract List<(Question Question, int[] Answer)> Examine<TUnit>(Regexp regexp, TUnit[] text)
        where TUnit : unmanaged;

    private string? FindFault<TUnit>(Regexp regexp, (Strategy, CompiledPattern)[] programs, TUnit[] text)
        where TUnit : unmanaged
    {
        List<(Question Question, int[] Answer)> key = Examine(regexp, text);
        foreach ((Strategy strategy, CompiledPattern program) in programs)
        {
            // The walker keeps no account of its memory, so it steps aside under any lower limit.
            long stackLimit = strategy.Expected == Strategies.Walker ? CallLimits.DefaultStackLimit : (4 << 20) + (2_000L * text.Length);
            using Searcher<TUnit> searcher = program.Rent<TUnit>(regexp.Limits with { StackLimit = stackLimit });
            foreach ((Question question, int[] expected) in Enumerable.Repeat(key, strategy.Rounds).SelectMany(round => round))
            {
                Compared++;
                if (question.Compare(expected, question.Ask(searcher, text)) is { } difference)
                {
                    return $"{strategy}, on {typeof(TUnit).Name}s: {difference}";
                }
            }

            (int given, int ran) = Runs.GetValueOrDefault((strategy, regexp.Syntax));
            Runs[(strategy, regexp.Syntax)] = (given + 1, ran + (searcher.State.Used.HasFlag(strategy.Expected) ? 1 : 0));
        }

        return null;
    }
}
